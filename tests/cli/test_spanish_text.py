"""From a Spanish treebank to a parser, and from text to frames."""

from helpers import frames, run, word

import lfgacq


def test_a_parser_and_a_function_tagger_learned_from_the_sample(tmp_path):
    parser, ldd, text = (tmp_path / name for name in ("parser.model", "ldd.model", "story.txt"))
    flags = ["--design=p-pcfg", "--mask=^(v..|[dnp].|[Frsa]|.*)", "-j1"]
    assert run("train", "parser", "sample:es", *flags, "-o", parser).status == 0
    assert run("train", "ldd", *["sample:es"] * 5, "-j1", "-o", ldd).status == 0
    text.write_text("Luis vendió la casa. Ana se queja del tiempo.", "utf-8")
    first, second = lfgacq.annotate(text, model=parser, ldd=ldd)
    assert (word(first, "vendió").pred, frames(first, "vendió")) == ("vender", ["subj,obj"])
    assert frames(second, "queja") == ["subj,obl:de,part:se"]
