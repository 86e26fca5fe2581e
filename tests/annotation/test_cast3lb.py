"""Spanish: a sentence of sample:es, or a tree, and then the structure that it must get."""

import pytest
from grammar_book import name, sample
from helpers import analyse, frames, word

import lfgacq


def es(text):
    return sample("es")[text]


def tree(text):
    analysis = analyse(text, scheme=None, options={})
    assert (analysis.status, analysis.defaults) == ("connected", 0)
    return analysis


def test_every_sentence_of_the_sample_is_understood():
    assert {(a.status, a.defaults, len(a.diagnostics)) for a in sample("es").values()} == {
        ("connected", 0, 0)
    }


@pytest.mark.parametrize(
    ("text", "verb", "frame"),
    [
        ("Ana compró un libro .", "compró", "subj,obj"),
        ("Luis saludó al vecino .", "saludó", "subj,obj"),
        ("La casa es grande .", "es", "subj,xcomp"),
        ("Mis llaves están en la mesa .", "están", "subj,xcomp"),
        ("La cosecha depende del tiempo .", "depende", "subj,obl:de"),
        ("Considero injusta la multa .", "Considero", "subj,obj,xcomp"),
        ("Luis dice que llueve .", "dice", "subj,comp"),
        ("Luis dice que llueve .", "llueve", ""),
        ("Ana le dio el libro a Luis .", "dio", "subj,obj,obj2"),
        ("Prometió devolvérmelo .", "devolvérmelo", "subj,obj,obj2"),
        ("Luis se queja del ruido .", "queja", "subj,obl:de,part:se"),
        ("La casa ha sido vendida por Ana .", "vendida", "subj,obl_ag"),
        ("Se habló de política .", "habló", "subj,obl:de"),
        ("Hay pan .", "Hay", "obj"),
        ("Puede haber retrasos .", "Puede", "xcomp"),
        ("Puede haber retrasos .", "haber", "obj"),
        ("Luis va a poder vender la casa .", "va", "subj,xcomp"),
        ("Luis va a poder vender la casa .", "vender", "subj,obj"),
        ("Ana está pintando la puerta .", "pintando", "subj,obj"),
        ("Lo quiero leer .", "quiero", "subj,xcomp"),
    ],
)
def test_frames(text, verb, frame):
    assert frames(es(text), verb) == [frame]


@pytest.mark.parametrize(
    ("text", "start", "path", "end"),
    [
        ("Luis saludó al vecino .", "saludó", "obj", "vecino"),
        ("Considero injusta la multa .", "injusta", "subj", "multa"),
        ("Ana quiere dormir .", "dormir", "subj", "Ana"),
        ("Ana nos permitió entrar .", "entrar", "subj", "nos"),
        ("Ana obligó a Luis a esperar .", "esperar", "subj", "Luis"),
        ("Ana lo hizo reír .", "reír", "subj", "lo"),
        ("Luis va a poder vender la casa .", "vender", "subj", "Luis"),
        ("Ana le dio el libro a Luis .", "dio", "obj2", "Luis"),
        ("La carta la escribió Luis .", "escribió", "obj", "carta"),
        ("La carta la escribió Luis .", "escribió", "topic", "carta"),
        ("Lo quiero leer .", "leer", "obj", "Lo"),
        ("Se alquilan pisos .", "alquilan", "subj", "pisos"),
        ("Busco el perro que ladra y muerde .", "muerde", "subj", "que"),
        ("Llamó un hombre ayer que vende seguros .", "hombre", "relmod", "vende"),
    ],
)
def test_functions(text, start, path, end):
    analysis = es(text)
    assert name(analysis, word(analysis, start).get(*path.split())) == end


@pytest.mark.parametrize(
    ("text", "verb", "fronted", "path"),
    [
        ("El libro que leí era largo .", "leí", "topicrel", "obj"),
        ("Conozco la empresa de la que hablas .", "hablas", "topicrel", "obl"),
        ("Vino la autora cuya novela ganó .", "ganó", "topicrel", "subj"),
        ("Vi el piso que Ana intenta alquilar .", "intenta", "topicrel", "xcomp obj"),
        ("¿ Qué crees que rompió Luis ?", "crees", "focus", "comp obj"),
        ("Ignoro en quién confía Ana .", "confía", "focus", "obl"),
    ],
)
def test_a_fronted_phrase_is_one_with_its_function(text, verb, fronted, path):
    clause = word(es(text), verb)
    assert clause.get(fronted) is clause.get(*path.split()) is not None


@pytest.mark.parametrize(
    ("text", "pronoun", "noun"),
    [
        ("El libro que leí era largo .", "que", "libro"),
        ("Conozco la empresa de la que hablas .", "que", "empresa"),
        ("Vino la autora cuya novela ganó .", "cuya", "autora"),
        ("Entiendo lo que dices .", "que", "lo"),
        ("Llamó un hombre ayer que vende seguros .", "que", "hombre"),
    ],
)
def test_a_relative_pronoun_has_its_antecedent(text, pronoun, noun):
    analysis = es(text)
    assert analysis.tokens[word(analysis, pronoun).antecedent] == noun


def test_an_auxiliary_gives_its_features_to_the_verb_and_the_elided_subject():
    verb = word(es("Hemos llegado hoy ."), "llegado")
    assert {"tense": "pres", "perf": "+", "mood": "indicative"}.items() <= verb.features.items()
    subject = verb.get("subj")
    assert (subject.pred, subject.features["pers"], subject.features["num"]) == ("pro", "1", "pl")


def test_a_noun_has_the_gender_and_number_of_its_tag():
    noun = word(es("Mis llaves están en la mesa ."), "llaves")
    assert (noun.pred, noun.features["gen"], noun.features["num"]) == ("llave", "fem", "pl")


@pytest.mark.parametrize(
    ("text", "verb", "voice"),
    [
        ("La casa ha sido vendida por Ana .", "vendida", "+"),
        ("Se alquilan pisos .", "alquilan", "+"),
        ("Llegó una carta escrita por Luis .", "escrita", "+"),
        ("Se habló de política .", "habló", None),
        ("Hemos llegado hoy .", "llegado", None),
    ],
)
def test_passives(text, verb, voice):
    assert word(es(text), verb).features.get("passive") == voice


def test_a_participle_with_an_agent_counts_for_its_verb():
    analysis = es("Llegó una carta escrita por Luis .")
    verb = word(analysis, "escrita")
    assert (verb.pred, analysis.tokens[verb.get("subj").antecedent]) == ("escribir", "carta")


def test_si_makes_a_question():
    assert frames(es("Pregunté si venías ."), "Pregunté", "clauses") == ["subj,comp(whether)"]


def test_a_conjunct_without_a_verb_gets_a_copy():
    analysis = es("Ana toca el piano y Luis la flauta .")
    _, gapped = analysis.roots[0].conjuncts()
    assert (gapped.pred, gapped.token) == ("tocar", None)
    assert (gapped.get("subj").pred, gapped.get("obj").pred) == ("Luis", "flauta")


def test_remnants_without_tags_take_the_functions_of_the_full_conjunct():
    analysis = tree(
        "(S.co (S (sn-SUJ (grup.nom (np00000 Ana))) (grup.verb (vsip3s0 es ser))"
        " (sa-ATR (grup.a (aq0fs0 alta alto)))) (coord (cc y))"
        " (S* (sn (grup.nom (np00000 Luis))) (sa (grup.a (aq0ms0 bajo)))))"
    )
    _, gapped = analysis.roots[0].conjuncts()
    assert (gapped.pred, gapped.get("xcomp", "subj").pred) == ("ser", "Luis")


def test_a_tree_without_tags_and_lemmas_is_read_by_its_order_and_endings():
    analysis = tree(
        "(S (sn (espec (da0fp0 Las)) (grup.nom (ncfp000 vecinas)))"
        " (grup.verb (vmis3p0 vendieron)) (sn (grup.nom (ncmp000 camiones))))"
    )
    verb = word(analysis, "vendieron")
    assert [f.pred for f in (verb, verb.get("subj"), verb.get("obj"))] == [
        "vender",
        "vecina",
        "camión",
    ]


def test_the_subject_of_an_infinitive_after_ver_is_its_object():
    analysis = tree(
        "(S (grup.verb (vmis1s0 Vi ver)) (S.NF.C-CD (infinitiu (vmn0000 salir))"
        " (sp-SUJ (prep (sps00 a)) (sn (grup.nom (np00000 Ana))))))"
    )
    verb = word(analysis, "Vi")
    assert verb.get("obj") is verb.get("xcomp", "subj") is word(analysis, "Ana")


@pytest.mark.parametrize(("lemma", "raises"), [("parecer", True), ("ser", False)])
def test_parecer_raises_the_subject_of_its_infinitive_and_ser_does_not(lemma, raises):
    analysis = tree(
        f"(S (sn-SUJ (grup.nom (pd0ns000 Eso))) (grup.verb (vmip3s0 v {lemma}))"
        " (S.NF.C-ATR (infinitiu (vmn0000 funcionar))))"
    )
    assert (word(analysis, "funcionar").get("subj") is word(analysis, "Eso")) == raises


@pytest.mark.parametrize(("verb", "frame"), [("verme", "subj,obj"), ("quedarme", "subj,part:se")])
def test_a_joined_me(verb, frame):
    assert frames(tree(f"(S.NF.C (infinitiu (vmn0000 {verb})))"), verb) == [frame]


def test_a_daughter_that_no_rule_understands_is_counted():
    text = "(S (grup.verb (vmip3s0 llueve llover)) (numero (Z 3)))"
    assert analyse(text, "cast3lb", {}).defaults == 1


@pytest.mark.parametrize("corpus", ["cess", "ancora"])
def test_real_trees(corpora, tmp_path, corpus):
    summary = lfgacq.extract(sorted((corpora / "es" / corpus).glob("a1*")), tmp_path / "es.lex")
    assert summary.statuses["connected"] >= 0.97 * summary.sentences > 200
    assert summary.defaults < summary.words / 100
    with lfgacq.Lexicon(tmp_path / "es.lex") as lexicon:
        first = {
            verb: max(lexicon.entries(verb), key=lambda entry: entry.count).frame
            for verb in ("ser", "estar", "tener", "haber")
        }
    assert first == {
        "ser": "subj,xcomp",
        "estar": "subj,xcomp",
        "tener": "subj,obj",
        "haber": "obj",
    }
