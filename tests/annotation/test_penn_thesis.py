"""The constructions that O'Donovan (2006) works through, by the numbers of her figures."""

from helpers import analyse, frames, word


def test_3_2_a_questioned_object_of_a_preposition_is_the_focus():
    a = analyse("""
        (SBARQ (WHNP-1 (WDT Which) (NN train))
          (SQ (MD can) (NP-SBJ (PRP we))
            (VP (VB count) (PP-CLR (IN on) (NP (-NONE- *T*-1))))) (. ?))""")
    assert a.roots[0].get("focus") is word(a, "count").get("obl", "obj") is word(a, "train")
    assert frames(a, "count") == ["subj,obl:on"]


def test_3_5_coordinated_verbs_share_an_object_but_not_a_particle():
    a = analyse("""
        (S (NP-SBJ (PRP They))
          (VP (VP (VB dig) (PRT (RP up))) (CC and) (VP (VB replant))
            (NP (PRP$ their) (JJ old) (NN orchard))))""")
    [whole] = a.roots
    assert whole.features["coord_form"] == "and"
    assert whole.conjuncts() == [word(a, "dig"), word(a, "replant")]
    assert frames(a, "dig") == ["subj,obj,part:up"]
    assert frames(a, "replant") == ["subj,obj"]
    assert word(a, "orchard").get("poss").features["pron_form"] == "their"


def test_3_7_a_particle_and_an_oblique_under_advp_clr():
    a = analyse("""
        (S (NP-SBJ (DT The) (NN crew))
          (VP (VBZ gets) (ADVP-CLR (RB down) (PP (TO to) (NP (NN work))))))""")
    assert frames(a, "gets") == ["subj,obl:to,part:down"]


def test_3_8_a_fronted_clause_is_the_complement_of_say():
    a = analyse("""
        (S (S-TPC-1 (NP-SBJ (DT The) (NN river)) (VP (VBD froze))) (, ,)
          (NP-SBJ (DT the) (NN warden))
          (VP (VBD said) (SBAR (-NONE- 0) (S (-NONE- *T*-1)))))""")
    assert word(a, "said").get("topic") is word(a, "said").get("comp") is word(a, "froze")
    assert frames(a, "said") == ["subj,comp"]


def test_3_9_every_level_with_a_pred_gives_a_form():
    a = analyse("""
        (S (PP-TMP (IN In) (NP (NNP May))) (, ,) (NP-SBJ (DT the) (NN council))
          (VP (VBD imposed) (NP (DT a) (NN toll))
            (PP-CLR (IN on) (NP (NP (NNS users)) (PP (IN of) (NP (NNS bridges)))))))""")
    assert word(a, "imposed").pred == "impose"
    assert frames(a, "imposed") == ["subj,obj,obl:on"]
    assert frames(a, "imposed", "categories") == ["subj(n),obj(n),obl:on"]
    assert frames(a, "imposed", "cfg") == ["n,n,pp"]
    assert [frames(a, preposition) for preposition in ("In", "on", "of")] == [["obj"]] * 3


def test_3_10_a_passive_under_auxiliaries():
    a = analyse("""
        (S (NP-SBJ-1 (JJ Open) (NNS fires))
          (VP (MD will) (VP (VB be) (VP (VBN outlawed) (NP (-NONE- *-1))))))""")
    will, outlaw = word(a, "will"), word(a, "outlawed")
    assert will.get("xcomp", "xcomp") is outlaw
    assert will.get("subj") is outlaw.get("subj") is word(a, "fires")
    assert (outlaw.features["passive"], will.features["modal"]) == ("+", "+")
    assert frames(a, "outlawed") == ["subj"]


def test_3_11_flat_coordinated_verbs_share_their_arguments():
    a = analyse("""
        (S (NP-SBJ-1 (NNS Cooks))
          (VP (VBP learn) (S (NP-SBJ (-NONE- *-1))
            (VP (TO to) (VP (VB wash) (CC and) (VB slice) (NP (PRP them)))))))""")
    assert frames(a, "wash") == frames(a, "slice") == ["subj,obj"]
    assert word(a, "wash").get("obj") is word(a, "slice").get("obj") is word(a, "them")
    assert frames(a, "learn", "clauses") == ["subj,xcomp(toinf)"]


def test_3_12_coordinated_prepositions_give_a_frame_each():
    a = analyse("""
        (S (NP-SBJ (PRP She))
          (VP (VBZ ferries) (NP (NNS pupils))
            (PP-CLR (TO to) (CC and) (IN from) (NP (NN school)))))""")
    assert frames(a, "ferries") == ["subj,obj,obl:to", "subj,obj,obl:from"]
