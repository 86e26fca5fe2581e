"""A user's own gold standard: a lemma and a frame on each line, with a tab between them.

Frames are written as `show` writes them: `subj,obj,obl:on`, or German `nap:Dat.mit`. With a header,
the columns `lemma` and `frame` may stand anywhere, so the output of `show --format tsv` will do.
"""

from lfgacq.errors import GoldError
from lfgacq.lexicon.german_frames import slots_of
from lfgacq.lexicon.voice import as_active
from lfgacq.scoring.experiments import family
from lfgacq.scoring.files import File, excerpt, table_rows
from lfgacq.scoring.frame_notation import parse_frame
from lfgacq.scoring.gold.dictionary import Gold

FAMILY = "tsv"
IN_FOLDER = (".tsv", ".csv")


def read(sources: list[File], gold: Gold) -> None:
    for source in sources:
        for number, line, row in table_rows(source, ("lemma", "frame")):
            if not row.get("lemma") or not (row.get("frame") or "category" in row):
                cause = f"{excerpt(line)} is not a lemma and a frame with a tab between them"
                raise GoldError(cause, source.path, number)
            lemma, frame = row["lemma"], row.get("frame", "")
            if row.get("category", "v") != "v":
                gold.skip(lemma, "only verbs are scored", source.path, number)
            elif slots := slots_of(frame):
                gold.family = family("duden")
                gold.add(lemma, slots)
            else:
                try:
                    slots = parse_frame(frame.strip("[]") or "subj")
                except ValueError as error:
                    raise GoldError(str(error), source.path, number) from error
                is_passive = row.get("voice") == "passive"
                gold.add(lemma, [slot for slot, _ in as_active(slots)] if is_passive else slots)
