"""Korhonen's gold standard: for each verb, the numbers of its frames, perhaps with frequencies.

A line is `carry 24 0.61`; or `24 0.61`, in a file that is named after the verb. As in the thesis,
a frame that has no mapping stays in the gold standard, and always counts as missed.
"""

import re
from pathlib import Path

from lfgacq.errors import GoldError
from lfgacq.lexicon.semantic_form import Slot
from lfgacq.scoring.files import File, excerpt, numbered_lines
from lfgacq.scoring.frame_notation import parse_frame
from lfgacq.scoring.gold.dictionary import Gold, mapping

FAMILY = "korhonen"
IN_FOLDER = ""

_LINE = re.compile(
    r"\s*(?:([^\W\d][\w-]*)\s+)?(\d{1,3}(?:[,_]\d{1,3})*)(?:\s+[\d.]+(?:e-\d+)?)*\s*"
)


def read(sources: list[File], gold: Gold) -> None:
    frames = mapping("korhonen")["frames"]
    for source in sources:
        for number, line in numbered_lines(source, "#"):
            if not (found := _LINE.fullmatch(line)):
                cause = f"{excerpt(line)} is not a verb, a frame number and perhaps a frequency"
                raise GoldError(cause, source.path, number)
            lemma = found[1] or Path(source.name).name.partition(".")[0]
            for frame in re.split("[,_]", found[2]):
                if frame in frames:
                    gold.add(lemma, parse_frame(frames[frame]))
                else:
                    gold.add(lemma, [Slot("subj"), Slot(f"frame {frame}")])
                    reason = f"frame {frame} has no mapping, and counts as missed"
                    gold.skip(lemma, reason, source.path, number)
