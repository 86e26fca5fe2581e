"""The filters and smoothing against OALD, on the verbs that chose the constants and on the rest."""

import zlib
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from statistics import fmean

import numpy as np
from english_lexicon import extracted, folders, oald
from tables import Table, main

from lfgacq import Entry, Gold
from lfgacq.lexicon.entries import words
from lfgacq.lexicon.filters import select
from lfgacq.lexicon.semantic_form import Form
from lfgacq.lexicon.smoothing import smooth
from lfgacq.lexicon.verb_mixture import Constants
from lfgacq.scoring.experiments import family
from lfgacq.scoring.measures import Score, pooled

EXPERIMENT = family("oald").experiments["functions"]
INTRANSITIVE, TRANSITIVE = "subj", "subj,obj"
VARIANTS = {
    "`--smooth`": {},
    "the same, ignoring the counts in weighing components": {"tempering": 0},
    "the same, ignoring the number of syllables": {"length": 0},
    "the same, without the log-odds for obliques": {"oblique": 0, "crowded": 0},
    "the same, without the log-odds for particles": {"particle": 0},
}

Frames = dict[str, set[str]]
Counts = list[tuple[Form, float]]


def is_held_out(lemma: str) -> bool:
    return zlib.crc32(lemma.encode()) % 2 == 1


def frames(entries: Iterable[Entry]) -> Frames:
    return defaultdict(set, {word[0].lemma: {e.frame for e in word} for word in words(entries)})


def score(proposed: Frames, gold: Gold, verbs: Iterable[str]) -> Score:
    return pooled(Score.of(proposed[v], set(EXPERIMENT.wanted(gold.frames[v]))) for v in verbs)


def baselines(entries: list[Entry]) -> dict[str, Frames]:
    kept = frames(select(entries, EXPERIMENT.detail, {"filter": "relative"}))
    return {
        "baseline: intransitive and transitive": {v: {INTRANSITIVE, TRANSITIVE} for v in kept},
        "second baseline: above 1%, and transitive": {v: kept[v] | {TRANSITIVE} for v in kept},
    }


def comparison(counts: Counts, gold: Gold) -> Table:
    entries = EXPERIMENT.entries(counts, as_active=True)
    systems = baselines(entries)
    for name in ("none", "relative", "squared", "binomial", "llr"):
        systems[f"`--filter {name}`"] = frames(select(entries, EXPERIMENT.detail, {"filter": name}))
    for name, changes in VARIANTS.items():
        systems[name] = frames(smooth(entries, EXPERIMENT.detail, constants=Constants(**changes)))
    shared = [lemma for lemma in frames(entries) if lemma in gold]
    halves = [[lemma for lemma in shared if is_held_out(lemma) == side] for side in (False, True)]
    scores = {name: [score(systems[name], gold, half) for half in halves] for name in systems}
    baseline = next(iter(scores.values()))[1].f
    rows = [
        [name, tuning.f, held.precision, held.recall, held.f, held.f - baseline]
        for name, (tuning, held) in scores.items()
    ]
    header = [f"F, {len(halves[0]):,} tuning verbs", "Precision", "Recall"]
    return Table("filters", ["", *header, f"F, {len(halves[1]):,} held out", "Over baseline"], rows)


def gains(name: str, counts: Counts, gold: Gold) -> list[object]:
    entries = EXPERIMENT.entries(counts, as_active=True)
    verbs = [lemma for lemma in frames(entries) if lemma in gold and is_held_out(lemma)]
    smoothed = smooth(entries, EXPERIMENT.detail)
    systems = [*baselines(entries).values(), frames(smoothed)]
    added = score(frames(entry for entry in smoothed if not entry.count), gold, verbs)
    return [name, len(verbs), *(score(s, gold, verbs).f for s in systems), added.precision]


def calibration(counts: Counts) -> Table:
    """Estimate from a random tenth of the occurrences, and check against the other nine."""
    drawn = np.random.default_rng(0).binomial([round(count) for _, count in counts], 0.1).tolist()
    sample = [(form, n) for (form, _), n in zip(counts, drawn, strict=True)]
    rest = [(form, count - n) for (form, count), n in zip(counts, drawn, strict=True)]
    truths = {
        word[0].lemma: {entry.frame: entry.probability for entry in word}
        for word in words(EXPERIMENT.entries(rest, as_active=True))
        if sum(entry.count for entry in word) >= 30 and is_held_out(word[0].lemma)
    }
    entries = EXPERIMENT.entries(sample, as_active=True)
    raw = {(entry.lemma, entry.frame): entry.probability for entry in entries}
    rows = []
    smoothed = [entry for entry in smooth(entries, EXPERIMENT.detail) if entry.lemma in truths]
    for name, is_seen in (("seen in the tenth", True), ("added", False)):
        pairs = [(e, truths[e.lemma].get(e.frame, 0)) for e in smoothed if bool(e.count) == is_seen]
        raw_error = fmean(abs(raw.get((e.lemma, e.frame), 0) - truth) for e, truth in pairs)
        error = fmean(abs(e.probability - truth) for e, truth in pairs)
        inside = fmean(round(e.interval[0], 3) <= truth <= e.interval[1] for e, truth in pairs)
        rows.append([name, len(pairs), 100 * raw_error, 100 * error, 100 * inside])
    header = [
        "Frames",
        "Entries",
        "Mean error, counted",
        "Mean error, smoothed",
        "% in the interval",
    ]
    return Table("smoothing-intervals", header, rows)


def verb_counts(inputs: list[Path]) -> Counts:
    with extracted(inputs) as lexicon:
        return [(form, count) for form, count, _ in lexicon.forms(category="v")]


def tables(corpora: Path) -> Iterator[Table]:
    gold = oald(corpora)
    parts = {folder.name: verb_counts([folder]) for folder in folders(corpora)}
    parts["all four"] = [pair for counts in parts.values() for pair in counts]
    yield comparison(parts["all four"], gold)
    header = ["Corpus", "Held-out verbs", "Baseline", "Second baseline", "`--smooth`"]
    rows = [gains(name, counts, gold) for name, counts in parts.items()]
    yield Table("smoothing-by-corpus", [*header, "Precision of added frames"], rows)
    yield calibration(parts["all four"])


if __name__ == "__main__":
    main(tables)
