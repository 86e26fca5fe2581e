"""Mandarin: a sentence of sample:zh, or a tree, and then the structure that it must get."""

import pytest
from grammar_book import name, sample
from helpers import analyse, frames, word

import lfgacq


def zh(text):
    return sample("zh")[text]


def test_every_sentence_of_the_sample_is_understood():
    assert {(a.status, a.defaults, len(a.diagnostics)) for a in sample("zh").values()} == {
        ("connected", 0, 0)
    }


@pytest.mark.parametrize(
    ("text", "verb", "frame"),
    [
        ("老师 给 了 我 一 支 笔 。", "给", "subj,obj,obj2"),
        ("我 姐姐 是 医生 。", "是", "subj,xcomp"),
        ("这 间 屋子 很 干净 。", "干净", "subj"),
        ("猫 睡 在 椅子 上 。", "睡", "subj,obl:在"),
        ("有 问题 。", "有", "obj"),
        ("她 说 火车 到 了 。", "说", "subj,comp"),
        ("妈妈 劝 弟弟 休息 。", "劝", "subj,obj,xcomp"),
        ("我 听 不 懂 他 的 话 。", "听", "subj,obj,part:懂"),
        ("哥哥 把 自行车 卖 了 。", "卖", "subj,obj"),
        ("她 把 钥匙 放 在 抽屉 里 。", "放", "subj,obj,obl:在"),
        ("他 把 苹果 削 了 皮 。", "削", "subj,obj,obj2"),
        ("钱包 被 偷 了 。", "偷", "subj"),
        ("杯子 被 孩子 打 破 了 。", "打", "subj,obl_ag,part:破"),
        ("大家 知道 校长 退休 的 消息 。", "消息", "comp"),
    ],
)
def test_frames(text, verb, frame):
    assert frames(zh(text), verb) == [frame]


@pytest.mark.parametrize(
    ("text", "start", "path", "end"),
    [
        ("去 过 上海 。", "去", "subj", "pro"),
        ("我们 打算 学 法语 。", "学", "subj", "我们"),
        ("妈妈 劝 弟弟 休息 。", "休息", "subj", "弟弟"),
        ("你 会 开 车 吗 ？", "开", "subj", "你"),
        ("他 跑 得 很 快 。", "快", "subj", "他"),
        ("你 找 谁 ？", "找", "focus", "谁"),
        ("猫 睡 在 椅子 上 。", "上", "obj", "椅子"),
        ("我 听 不 懂 他 的 话 。", "话", "poss", "他"),
        ("哥哥 把 自行车 卖 了 。", "卖", "subj", "哥哥"),
        ("哥哥 把 自行车 卖 了 。", "卖", "obj", "自行车"),
        ("杯子 被 孩子 打 破 了 。", "打", "subj", "杯子"),
        ("杯子 被 孩子 打 破 了 。", "打", "obl_ag", "孩子"),
        ("那 封 信 被 经理 叫 秘书 烧 了 。", "烧", "obj", "信"),
        ("这 部 电影 我 看 过 。", "看", "obj", "电影"),
        ("奶奶 上 街 买 菜 。", "上", "subj", "奶奶"),
        ("奶奶 上 街 买 菜 。", "买", "subj", "奶奶"),
        ("工厂 生产 销售 玩具 。", "生产", "obj", "玩具"),
        ("我们 发现 并 改正 了 错误 。", "发现", "obj", "错误"),
    ],
)
def test_functions(text, start, path, end):
    analysis = zh(text)
    assert name(analysis, word(analysis, start).get(*path.split())) == end


@pytest.mark.parametrize(
    ("text", "token", "feature", "value"),
    [
        ("小王 买 了 三 本 书 。", "买", "aspect", "perfective"),
        ("墙 上 挂 着 一 张 地图 。", "挂", "aspect", "durative"),
        ("去 过 上海 。", "去", "aspect", "experiential"),
        ("小王 买 了 三 本 书 。", "三", "classifier", "本"),
        ("这 间 屋子 很 干净 。", "这", "classifier", "间"),
        ("你 会 开 车 吗 ？", "会", "int", "+"),
        ("你 喝 不 喝 茶 ？", "喝", "int", "+"),
        ("钱包 被 偷 了 。", "偷", "passive", "+"),
        ("杯子 被 孩子 打 破 了 。", "打", "passive", "+"),
        ("哥哥 把 自行车 卖 了 。", "卖", "passive", None),
    ],
)
def test_features(text, token, feature, value):
    assert word(zh(text), token).features.get(feature) == value


@pytest.mark.parametrize(
    ("text", "verb", "function", "noun"),
    [
        ("我 借 的 小说 很 长 。", "借", "obj", "小说"),
        ("我 认识 卖 花 的 姑娘 。", "卖", "subj", "姑娘"),
        ("他 工作 的 地方 不 远 。", "工作", "adjunct", "地方"),
    ],
)
def test_the_operator_of_a_relative_clause(text, verb, function, noun):
    analysis = zh(text)
    clause = word(analysis, verb)
    assert word(analysis, noun).get("relmod") is clause
    assert clause.get("topicrel") is clause.get(function)
    assert analysis.tokens[clause.get(function).antecedent] == noun


def test_a_relative_clause_without_a_noun_modifies_a_pronoun():
    subject = word(zh("你 说 的 对 。"), "对").get("subj")
    assert (subject.pred, subject.get("relmod").pred) == ("pro", "说")


def test_the_enumeration_comma_joins_conjuncts():
    crops = word(zh("他们 种 小麦 、 玉米 和 大豆 。"), "种").get("obj")
    assert [crop.pred for crop in crops.conjuncts()] == ["小麦", "玉米", "大豆"]


@pytest.mark.parametrize(("empty", "function"), [("*PRO*", "xcomp"), ("*pro*", "comp")])
def test_only_big_pro_is_controlled(empty, function):
    clause = f"(IP-OBJ (NP-SBJ (-NONE- {empty})) (VP (VV 来)))"
    verb = word(analyse(f"(IP (NP-SBJ (PN 他)) (VP (VV 希望) {clause}))", None, {}), "希望")
    assert (verb.get(function, "subj") is verb.get("subj")) == (empty == "*PRO*")


def test_a_file_as_the_treebank_has_them(tmp_path):
    text = (
        "<DOC>\n<DOCID>A.1</DOCID>\n<BODY>\n<TEXT>\n<P>\n<S ID=1>\n"
        "( (IP (NP-PN-SBJ (NR 小王))\n      (VP (VV 喜欢)\n\t  (NP-OBJ (NN 音乐)))\n"
        "      (PU 。)) )\n</S>\n</P>\n</TEXT>\n</BODY>\n</DOC>\n"
    )
    (tmp_path / "a.fid").write_bytes(text.encode("gb18030"))
    reports = []
    [analysis] = lfgacq.annotate(tmp_path, report=reports.append)
    assert frames(analysis, "喜欢") == ["subj,obj"]
    assert [report.code for report in reports] == ["guessed-encoding"]


@pytest.mark.parametrize(
    ("predicate", "verb", "frame"),
    [
        ("(BA 把) (IP (NP (NN 书)) (VP (VV 卖)))", "卖", "subj,obj"),
        ("(LB 被) (IP (NP (NN 狗)) (VP (VV 咬)))", "咬", "subj,obl_ag"),
        ("(VC 是) (NP (NN 老师))", "是", "subj,xcomp"),
        ("(VV 打算) (IP (VP (VV 走)))", "打算", "subj,xcomp"),
    ],
)
def test_trees_without_tags_and_traces(predicate, verb, frame):
    analysis = analyse(f"(ROOT (IP (NP (PN 他)) (VP {predicate})))", None, {})
    assert (frames(analysis, verb), analysis.defaults) == ([frame], 0)
