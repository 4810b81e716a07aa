"""The Simplified Chinese pack: its few word forms."""

import itertools
import re

import pytest

from l10n_transdb.languages.loader import find_pack, load_pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.model import Request
from l10n_transdb.pipeline import Translator

FORMS = [
    ("gen:find", "verb", "done", "找到"),
    ("gen:skip", "verb", "toward", "跳"),
    ("ui:resize", "verb", "detached", "大小"),
    ("doc:page", "noun", "counted", "页"),
    ("num:maximum", "noun", "stem", "最大"),
    ("gen:next", "adj", "stem", "下一"),
    ("sys:valid", "adj", "predicate", "有效"),
    ("gen:empty", "adj", "predicate", "为空"),
    ("gen:long", "adj", "predicate", "很长"),
    ("gen:long", "adj", "predicate.required", "长"),
    ("gen:global", "adj", "predicate", "是全局的"),
    ("gen:global", "adj", "predicate.required", "是全局的"),
    ("sys:unsupported", "adj", "predicate", "不受支持"),
    ("time:now", "adv", "ordered", "立即"),
]


@pytest.fixture(scope="module")
def translator():
    return Translator("zh_CN")


@pytest.fixture(scope="module")
def first_words():
    return {(entry.sense, entry.pos): entry for entry in load_pack("zh_CN").read_entries() if entry.rank == 0}


@pytest.mark.parametrize(("sense", "pos", "form", "expected"), FORMS)
def test_form(first_words, sense, pos, form, expected):
    assert load_pack("zh_CN").morphology.inflect(first_words[sense, pos], dotted(form)) == expected


def test_adjectives_leave_their_particle_to_the_grammar(first_words):
    assert [entry.word for entry in first_words.values() if entry.pos == "adj" and entry.word.endswith("的")] == []


def test_no_construction_loses_its_negation(translator):
    patterns = [
        "No {} found",
        "No {} was selected.",
        "No {} is required.",
        "There is no {} in the list.",
        "The project has no {}.",
        "The project contains no {}.",
        "The {} is not available.",
        "The {} could not be moved to the folder.",
        "Do not delete the {}",
    ]
    for pattern, noun in itertools.product(patterns, ["file", "image", "user account"]):
        text = translator.translate(Request(pattern.format(noun))).text
        assert len(re.findall("[不未无没]", text)) == 1, (pattern, text)


def test_the_reverse_check_tells_a_negated_adjective_from_a_plain_one(translator):
    request = Request("The name is not valid.")
    assert translator.review(request, "名称无效。").findings == ()
    assert [finding.check for finding in translator.review(request, "名称有效。").findings] == ["negation"]


def test_serves_singapore_but_not_taiwan():
    assert find_pack("zh_SG", ()).code == "zh_CN"
    assert find_pack("zh_TW", ()).code == "zh_TW"
