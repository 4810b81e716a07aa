"""A neural model knows no placeholders, so each part of a message is shown to it as a number or a name."""

import re
from itertools import count

from l10n_transdb.engines.protocol import Analysed
from l10n_transdb.syntax.message import mask

_FIRST_NUMBER = 17


def stand_ins(source: Analysed, letter: str = "X") -> dict[str, str]:
    """What stands for each mask. None of it occurs in the message's own words."""
    text, sample = source.message.masked, source.request.count
    numbers = (str(number) for number in count(_FIRST_NUMBER, 6) if str(number) not in text and number != sample)
    names = (name for number in count(1) if (name := f"{letter}{number}") not in text)
    shown: dict[str, str] = {}
    for index, part in enumerate(source.message.parts):
        if part.numeric and sample is not None and str(sample) not in text and str(sample) not in shown.values():
            shown[mask(index)] = str(sample)
        else:
            shown[mask(index)] = next(numbers if part.numeric else names)
    return shown


def with_stand_ins(masked: str, shown: dict[str, str]) -> str:
    """
    >>> with_stand_ins("\\ue000Open\\ue001 (\\ue002)", {"\\ue000": "X1", "\\ue001": "X2", "\\ue002": "17"})
    'X1 Open X2 (17)'
    """
    apart = re.sub(r"(?<=[\w\ue000-\uf8ff])(?=[\ue000-\uf8ff])|(?<=[\ue000-\uf8ff])(?=\w)", " ", masked)
    return apart.translate(str.maketrans(shown))


def with_masks(text: str, shown: dict[str, str], source: Analysed) -> str:
    """The model's text with the masks back, and without the spaces that were put inside a pair of tags."""
    masks = {stand_in: character for character, stand_in in shown.items()}
    text = re.sub(r"[A-Z]?[0-9]+", lambda found: masks.get(found[0], found[0]), text)
    for index, part in enumerate(source.message.parts):
        if part.kind == "open":
            text = text.replace(mask(index) + " ", mask(index))
        elif part.kind == "close":
            text = text.replace(" " + mask(index), mask(index))
    return text
