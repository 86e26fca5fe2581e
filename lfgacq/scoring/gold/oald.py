"""The computer-usable Oxford Advanced Learner's Dictionary, whose verbs have numbered patterns.

A line of the original has the spelling at column 1, tags at 47, the syllables at 70 and patterns
from 71. A line of the short form has lemma, tag and patterns between tabs: `mend  J  2A,6A`.
"""

import re

from lfgacq.corpus.sources import Source
from lfgacq.errors import GoldError
from lfgacq.scoring.files import excerpt, numbered_lines
from lfgacq.scoring.frame_notation import parse_frame
from lfgacq.scoring.gold.dictionary import Gold, mapping

FAMILY = "oald"
IN_FOLDER = (".tsv", ".dat")

_FIXED_WIDTH = re.compile(r"(?P<word>.{23}).{23}(?P<tags>[A-Z].{22})\d(?P<patterns>.*)")
_COLUMNS = re.compile(r"(?P<word>[^\t]+)\t *[A-Z][^\t]*(?:\t(?P<patterns>[^\t]*))?\s*")
_BASE_FORM = re.compile(r"(?:^|,)[GHIJ][0-5]")
_HEADER = re.compile(r"\W*lemma\W+tags?\W+patterns\W*", re.IGNORECASE)


def read(sources: list[Source], gold: Gold) -> None:
    frames = mapping("oald")["patterns"]
    for source in sources:
        for number, line in numbered_lines(source, "#"):
            if _HEADER.fullmatch(line):
                continue
            found = (_COLUMNS if "\t" in line else _FIXED_WIDTH).fullmatch(line)
            if not found:
                expected = "neither a fixed-width OALD entry nor lemma, tag and patterns with tabs"
                raise GoldError(f"{excerpt(line)} is {expected}", source.path, number)
            if found.re is _FIXED_WIDTH and not _BASE_FORM.search(found["tags"]):
                continue
            lemma, codes = (
                found["word"].strip(' "'),
                re.findall(r'[^\s,"]+', found["patterns"] or ""),
            )
            if not codes:
                gold.skip(lemma, "the entry has no pattern", source.path, number)
            for code in codes:
                if code.upper() in frames:
                    gold.add(lemma, parse_frame(frames[code.upper()]))
                else:
                    gold.skip(lemma, f"{excerpt(code)} is no verb pattern", source.path, number)
