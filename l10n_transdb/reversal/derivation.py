"""Other spellings of an English word, and the known words that it may be made from."""

import re
from collections.abc import Iterator

# British spellings, which stand for those that the lexicon lists.
_SPELLINGS = (
    (r"(?<=..[iy])s(?=(?:e|es|ed|ing|er|ers|able|ations?)$)", "z"),
    (r"(?<=...)our", "or"),
    (r"(?<=..[bt])re(?=s?$)", "er"),
    (r"(?<=...)ogue(?=s?$)", "og"),
)
# (ending, the base's part of speech, the word's own, the variant of the base's translation that renders it)
_SUFFIXES = (
    ("able", "verb", "adj", "doable"),
    ("er", "verb", "noun", "doer"),
    ("or", "verb", "noun", "doer"),
    ("ness", "adj", "noun", "quality"),
    *((ending, "verb", "noun", "action") for ending in ("ation", "ion", "ment")),
)
BASE_OF_VARIANT = {variant: base for _, base, _, variant in _SUFFIXES}
_SHORTEST_BASE = 4
_PARTICLES = re.compile(r"(?<=...)(?=(?:up|in|out|on|off|down|back|over|through)s?$)")


def other_spellings(word: str) -> Iterator[str]:
    """With the hyphens opened or closed, a particle set apart, or in American spelling.

    >>> list(other_spellings("lookups")), list(other_spellings("colourise"))
    (['look-ups'], ['colourize', 'colorise', 'colorize'])
    """
    spellings = [word.replace("-", " "), word.replace("-", ""), _PARTICLES.sub("-", word, 1)]
    spellings += [re.sub(british, american, word) for british, american in _SPELLINGS]
    all_at_once = word
    for british, american in _SPELLINGS:
        all_at_once = re.sub(british, american, all_at_once)
    return (spelling for spelling in dict.fromkeys([*spellings, all_at_once]) if spelling != word)


def bases_of(word: str) -> Iterator[tuple[str, str, str, str]]:
    """Each word that a suffix may have made this one of: that base, its part of speech, this one's, and the variant."""
    for ending, base_pos, pos, variant in _SUFFIXES:
        stem = word.removesuffix(ending)
        if stem == word or len(stem) < _SHORTEST_BASE:
            continue
        bases = [stem + "e", stem, re.sub("i(c)?$", "y", stem)]
        bases += [stem[:-1]] if stem[-1] == stem[-2] else []
        bases += [stem + "ate"] if ending == "able" else []
        yield from ((base, base_pos, pos, variant) for base in dict.fromkeys(bases))
