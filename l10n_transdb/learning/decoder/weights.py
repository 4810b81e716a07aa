"""How much each feature counts. `scripts/tune_weights.py` writes the table that this reads."""

import math
from functools import cache
from pathlib import Path

TABLE = Path(__file__).with_name("weights.tsv")
_FEW_SENTENCES, _MANY_SENTENCES = 2_000, 40_000
_ENOUGH_FOR_FLUENCY = 400
_OF_WORDING = ("fluency", "tokens", "length", "unseen")

Features = dict[str, float]


@cache
def read_columns() -> dict[str, Features]:
    """A column is named for the kind of draft, the kind of token and the amount of evidence."""
    header, *rows = (line.split("\t") for line in TABLE.read_text(encoding="utf-8").splitlines())
    return {name: {row[0]: float(row[index]) for row in rows} for index, name in enumerate(header) if index}


def column_name(grammar: bool, characters: bool, many: bool) -> str:
    return f"{'grammar' if grammar else 'flat'}.{'characters' if characters else 'words'}.{'many' if many else 'few'}"


def weights_for(grammar: bool, characters: bool, sentence_count: int) -> Features:
    few, many = (read_columns()[column_name(grammar, characters, amount)] for amount in (False, True))
    place = math.log(max(sentence_count, 1) / _FEW_SENTENCES) / math.log(_MANY_SENTENCES / _FEW_SENTENCES)
    place = min(max(place, 0.0), 1.0)
    weights = {name: (1 - place) * few[name] + place * many[name] for name in few}
    # A handful of sentences says nothing of fluency, and would only favour the shortest draft.
    for name in _OF_WORDING if grammar else ():
        weights[name] *= min(sentence_count / _ENOUGH_FOR_FLUENCY, 1.0)
    return weights
