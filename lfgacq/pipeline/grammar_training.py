"""The job `train grammar`: a grammar and plain text in, the grammar with learned weights out."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, Unpack

from lfgacq.corpus.sources import Inputs
from lfgacq.errors import GrammarError, InputError, UsageError
from lfgacq.files import StrPath, replacing
from lfgacq.pcfg.grammar import Grammar, read_grammar
from lfgacq.pcfg.inside_outside import em_step
from lfgacq.pcfg.parser import LONGEST, within
from lfgacq.pipeline.output import refuse_to_overwrite, text_output
from lfgacq.pipeline.run import Run, Settings, input_names
from lfgacq.pipeline.summary import Summary
from lfgacq.pipeline.texts import text_records

_TEXT_SUFFIXES = (".lt", ".txt")


def train_grammar(
    inputs: Inputs,
    output: StrPath,
    grammar: StrPath,
    *,
    em: int | None = None,
    beam: float | None = None,
    log: Callable[[dict[str, Any]], None] = lambda _: None,
    **settings: Unpack[Settings],
) -> Summary:
    """Train a grammar by `em` steps of inside-outside; `log` hears of each."""
    if (em or 0) < 0 or not 0 <= (beam or 0) < 1:
        raise UsageError("--em is at least 0, and --beam at least 0 and below 1")
    run = Run(inputs, settings)
    refuse_to_overwrite(output, [*input_names(inputs), grammar])
    return _train_plain(run, output, grammar, 1 if em is None else em, beam or 0, log)


def _train_plain(
    run: Run,
    output: StrPath,
    source: StrPath,
    steps: int,
    beam: float,
    log: Callable[[dict[str, Any]], None],
) -> Summary:
    grammar = read_grammar(source).normalised()
    sentences = _sentences(run)
    origin = {"grammar": Path(source).name, "inputs": input_names(run.inputs), "beam": beam}
    with replacing(output) as scratch:  # an output that cannot be written fails before the work
        for iteration in range(1, steps + 1):
            try:
                grammar, total, parsed, cost = em_step(grammar, sentences, beam, run.spread)
            except GrammarError as error:
                raise GrammarError(error.message, str(source)) from error
            counts = {"sentences": total, "parsed": parsed, "neg_log_likelihood": cost}
            log({"stage": "em", "iteration": iteration} | counts)
            if not parsed:
                raise InputError(_why_nothing_parses(grammar, sentences), str(source))
            run.summary.statuses["parsed"], run.summary.statuses["failed"] = parsed, total - parsed
        if Path(output).suffix in _TEXT_SUFFIXES:
            with text_output(scratch, []) as stream:
                stream.writelines(f"{rule}\n" for rule in grammar.rules)
        else:
            grammar.save(scratch, origin | {"em": steps})
    run.summary.statuses = +run.summary.statuses
    return run.summary


def _sentences(run: Run) -> list[list[str]]:
    found, longest = [], run.settings.get("max_length")
    for record in text_records(run, "en"):
        sentence = record.parse()
        if len(sentence.tokens) > LONGEST and not longest:
            message = f"a sentence has {len(sentence.tokens):,} tokens; --max-length can skip it"
            raise InputError(message, sentence.source, sentence.line)
        found += [kept.tokens for kept in within([sentence], longest or LONGEST)]
        run.summary.sentences += 1
        run.summary.words += len(sentence.tokens)
        for diagnostic in sentence.diagnostics:
            run.report(diagnostic)
    run.finish()
    return found


def _why_nothing_parses(grammar: Grammar, sentences: list[list[str]]) -> str:
    known = {symbol for rule in grammar.rules for symbol in rule.rhs}
    unknown = next((word for words in sentences for word in words if word not in known), None)
    return "the grammar parses no sentence" + (
        f"; it lacks {unknown!r}, for one" if unknown else ""
    )
