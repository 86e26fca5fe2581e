"""Lexicons made straight from counts, as the papers print them."""

from lfgacq import Lexicon
from lfgacq.lexicon.german_frames import slots_of
from lfgacq.lexicon.store import writing
from lfgacq.lexicon.tally import Tally
from lfgacq.scoring.frame_notation import parse_frame


def counted(path, **verbs):
    """Write and open a lexicon. A frame that starts with `passive ` is in that voice."""
    tally = Tally()
    for lemma, frames in verbs.items():
        for frame, count in frames.items():
            voice, _, name = frame.rpartition(" ")
            tally.add(
                (lemma, "v", voice or "active", slots_of(name) or parse_frame(name)), 1, count
            )
    with writing(path) as store:
        store.add(tally.batch())
        store.describe({"method": "counted", "inputs": [], "sentences": 1})
    return Lexicon(path)
