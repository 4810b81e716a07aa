import random

import pytest

from l10n_transdb.errors import InputError
from l10n_transdb.lexicon.coordinates import (
    AXES,
    MORPH_BITS,
    closeness,
    describe,
    make_coordinate,
    parse_coordinate,
    relax,
)
from l10n_transdb.lexicon.keys import make_key
from l10n_transdb.lexicon.lexeme import SEMANTIC_TAGS


def random_coordinate(chance):
    return make_coordinate(
        subject=chance.sample(SEMANTIC_TAGS, chance.randint(0, 2)),
        object=chance.sample(SEMANTIC_TAGS, chance.randint(0, 2)),
        morph=chance.sample(list(MORPH_BITS), chance.randint(0, 2)),
        **{name: chance.choice([None, *axis.choices]) for name, axis in AXES.items()},
    )


def test_keys_stay_as_stored_files_have_them():
    assert make_key("en", "file").hex() == "40f8f18abc6129aafea7813185d022df"
    assert make_key("en", "FILE ") == make_key("en", "file")
    assert len({make_key("en", "file"), make_key("de", "file"), make_key("en", "file", 1)}) == 3


@pytest.mark.parametrize(
    ("context", "bits"),
    [
        ("subject=human", 1 << 48),
        ("object=collective", 1 << 63),
        ("mood=request", 1 << 32),
        ("role=subject", 1 << 29),
        ("before=noun", 1 << 25),
        ("morph=past,polite", 0b10010 << 20),
        ("domain=legal", 3 << 18),
        ("valency=2", 2 << 16),
        ("case=nominative", 1 << 2),
        ("register=informal", 2),
    ],
)
def test_the_layout(context, bits):
    assert parse_coordinate(context) == bits


def test_the_order_of_relaxation():
    steps = "domain=medical register=formal valency=1 object=place subject=human role=object after=verb morph=past"
    settings = steps.split()
    assert relax(parse_coordinate(steps)) == [parse_coordinate(" ".join(settings[n:])) for n in range(9)]


def test_closeness_follows_the_cascade_and_descriptions_read_back():
    chance = random.Random(1)
    for _ in range(300):
        wanted = random_coordinate(chance)
        scores = [closeness(step, wanted) for step in relax(wanted)]
        assert scores == sorted(set(scores), reverse=True)
        assert parse_coordinate(describe(wanted)) == wanted


@pytest.mark.parametrize(("context", "cause"), [("colour=red", "unknown context"), ("subject=bird", "cannot be")])
def test_a_wrong_context_is_named(context, cause):
    with pytest.raises(InputError, match=cause):
        parse_coordinate(context)
