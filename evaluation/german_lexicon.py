"""The lexicon that the trained German model reads off the Bundestag text, against dictionaries."""

import zlib
from collections.abc import Iterator
from pathlib import Path

from german_training import BUILD, RAW, trained
from tables import Table, main

import lfgacq

SLOW = True
_FREQUENCY = (10, 2000)
_GOLDS = {"Ding": ("gold/ding", "ding"), "VerbframesDE": ("gold/verbframes-de", "verbframes")}

# Schulte im Walde (2002), Tables 7 and 8.
_PUBLISHED = {
    "german": {
        "aufregen": "na nr",
        "beauftragen": "na nap nai",
        "bezweifeln": "na ns-dass ns-ob",
        "bleiben": "n k",
        "brechen": "n na nad nar",
        "denken": "n na np ns-2",
        "entziehen": "nad ndr",
        "irren": "n nr",
        "klammern": "npr",
        "lernen": "n na ni",
        "mangeln": "x xd xp",
        "scheinen": "n ni",
        "stehlen": "na nad nap",
        "sträuben": "nr npr",
    },
    "german-pp": {
        "beauftragen": "na nap:Dat.mit nai",
        "denken": "n na np:Akk.an ns-2",
        "enden": "n np:Dat.mit",
        "ernennen": "na nap:Dat.zu",
        "fahnden": "np:Dat.nach",
        "klammern": "npr:Akk.an",
        "schätzen": "na nap:Akk.auf",
        "stapeln": "nr npr:Dat.auf npr:Dat.in",
        "sträuben": "nr npr:Akk.gegen",
        "tarnen": "na nr npr:Nom.vgl",
    },
}


def learned(corpora: Path) -> lfgacq.Lexicon:
    path = BUILD / "de.lex"
    if not path.exists():
        jobs = trained(corpora)["jobs"]
        lfgacq.extract(corpora / RAW, path, "pcfg", model=BUILD / "de.model", jobs=jobs)
    return lfgacq.Lexicon(path)


def tables(corpora: Path) -> Iterator[Table]:
    lexicon = learned(corpora)
    counts: dict[str, float] = {}
    for entry in lexicon.entries(detail="german"):
        counts[entry.lemma] = counts.get(entry.lemma, 0) + entry.count
    limits = (1, 5, 10, 100)
    sizes = [sum(round(count, 2) >= least for count in counts.values()) for least in limits]
    yield Table("german-verbs", ["Seen at least", *map(str, limits)], [["Verbs", *sizes]])

    rows = []
    for name, (path, format) in _GOLDS.items():
        gold = lfgacq.read_gold(corpora / path, format)
        runs = [(name, lfgacq.evaluate_lexicon(lexicon, gold, frequency=_FREQUENCY))]
        if format == "ding":
            unseen = {verb for verb in counts if zlib.crc32(verb.encode()) % 2}
            results = lfgacq.evaluate_lexicon(
                lexicon, gold, ["I"], frequency=_FREQUENCY, verbs=unseen
            )
            runs.append(("Ding, the half not looked at", results))
        for title, results in runs:
            for result in results:
                score, baseline = result.score, result.baseline.f
                figures = [score.precision, score.recall, score.f, baseline, score.f - baseline]
                rows.append([title, result.experiment, len(result.verbs), *figures])
    header = ["Dictionary", "Experiment", "Verbs", "Precision", "Recall", "F", "Baseline F", "Gain"]
    yield Table("german-lexicon", header, rows)

    for detail, published in _PUBLISHED.items():
        rows = []
        for verb, frames in published.items():
            found = (
                lexicon.entries(verb, detail=detail, as_active=True, filter="squared")
                if verb in counts
                else []
            )
            ours = " ".join(entry.frame for entry in found)
            rows.append([verb, frames, ours, round(counts.get(verb, 0))])
        yield Table(f"entries-{detail}", ["Verb", "Published", "Ours", "Our count"], rows)


if __name__ == "__main__":
    main(tables)
