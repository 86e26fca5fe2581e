"""The job `extract`: a corpus in, a lexicon out, by one of the learners."""

import secrets
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from typing import Unpack

from lfgacq.corpus.sources import Inputs
from lfgacq.errors import UsageError
from lfgacq.files import StrPath
from lfgacq.lexicon.extraction import count_forms
from lfgacq.lexicon.store import writing
from lfgacq.lexicon.tally import Batch, Tally
from lfgacq.pipeline.analyser import analyse, tree_chunks
from lfgacq.pipeline.output import refuse_to_overwrite
from lfgacq.pipeline.run import Chunk, Outcome, Run, Settings, input_names
from lfgacq.pipeline.summary import Summary

METHODS = {"lfg": __name__, "clauses": "lfgacq.pipeline.clause_database"}
"""For each learner, the module whose `batches(run)` yields its counts in corpus order."""


def extract(
    inputs: Inputs, output: StrPath, method: str = "lfg", **settings: Unpack[Settings]
) -> Summary:
    """Count the semantic forms of a corpus into a new lexicon file."""
    if method not in METHODS:
        raise UsageError(f"{method!r} is no method; choose from {', '.join(METHODS)}")
    learner: Callable[[Run], Iterator[Batch]] = import_module(METHODS[method]).batches
    run = Run(inputs, settings)
    refuse_to_overwrite(output, inputs)
    with writing(output) as store:
        for batch in learner(run):
            store.add(batch)
        summary = run.summary
        counts = {name: getattr(summary, name) for name in ("sentences", "words", "statuses")}
        made_by = {"method": method, "inputs": input_names(inputs), "settings": summary.settings}
        store.describe(made_by | counts)
    return summary


def batches(run: Run) -> Iterator[Batch]:
    return run.map(partial(_count_chunk, secrets.token_hex(8)), tree_chunks(run))


def _count_chunk(run_name: str, chunk: Chunk) -> tuple[Batch, Outcome]:
    analyses, outcome = analyse(chunk)
    tally = Tally(run_name)
    for position, analysis in enumerate(analyses, chunk.position):
        count_forms(analysis, position, tally)
    return tally.batch(), outcome
