"""Product names: which words of a catalog are names, and where a text has them."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from l10n_transdb.model import Span

_ACCELERATOR = re.compile(r"[_&](?=\w)")
_WORD = re.compile(r"(?<![\w/.%$@=-])[A-Za-z]+(?![\w/=-]|\.\w)")
_VERSION = re.compile(r"(?:^|[ _-]+)(?:v?\d|(?:master|main|trunk|git|head|version)\b).*", re.IGNORECASE)
_NO_NAME = frozenset(["package", "project", "messages", "default", "app", "application", "website", "site", "admin"])
_CAPITALISED = re.compile(r"\b([A-Za-z]+) ([A-Z][a-z]{2,})(?![\w/-]|\.\w| [A-Z])")
_DETERMINERS = frozenset(["a", "an", "the", "this", "that", "your", "my", "each", "every", "no", "new"])
# What is said of a program, and not of a folder, a key or a button, which have capitals too.
_AS_A_PROGRAM = re.compile(
    r"\b(?:[Aa]bout|[Qq]uit|[Ee]xit|[Rr]estart|[Ll]aunch|[Ii]nstall|[Ww]elcome to|version of) ([A-Z][a-z]{2,})"
    r"(?![\w-]| [A-Za-z])|(?:^|[.,:] |\b(?:when|if|that|while|because|before|after) )([A-Z][a-z]{2,}) "
    r"(?:will|can|cannot|could|needs|requires|supports|uses|starts|is an?|is running|has encountered)\b"
)
_LEAST_USES = 2
_USES_AN_ORDINARY_ONE = 3
"""A name must have this many uses for each use of the same word in lower case or in the plural."""


def word_counts(texts: Iterable[str]) -> Counter[str]:
    """In how many texts each word stands, as it is written."""
    return Counter(word for text in texts for word in dict.fromkeys(_WORD.findall(_ACCELERATOR.sub("", text))))


def product_names(texts: Sequence[str], counts: Counter[str], project: str) -> tuple[str, ...]:
    """The names in English messages, by the header's `Project-Id-Version` and by their capitals.

    >>> texts = ["Quit Beacon", "Files opened in Beacon are locked", "Send them to Beacon later"]
    >>> product_names(texts, word_counts(texts), "PACKAGE VERSION")
    ('Beacon',)
    """
    plain = [_ACCELERATOR.sub("", text) for text in texts]
    names = [*_stated(project, plain), *_capitalised(plain)]
    return tuple(name for name in dict.fromkeys(names) if " " in name or not _is_ordinary(name, counts))


def name_spans(text: str, names: tuple[str, ...]) -> list[Span]:
    """Where the names stand in a text, each written exactly so."""
    return [found.span() for found in _pattern(names).finditer(text)] if names else []


@lru_cache(maxsize=32)
def _pattern(names: tuple[str, ...]) -> re.Pattern[str]:
    # Scripts without spaces set their letters right against a name.
    longest_first = sorted(filter(None, names), key=len, reverse=True)
    return re.compile(rf"(?<![A-Za-z0-9_])(?:{'|'.join(map(re.escape, longest_first)) or '(?!)'})(?![A-Za-z0-9_])")


def _stated(project: str, texts: Sequence[str]) -> Iterator[str]:
    """The header's name as the messages spell it with capitals: `night-owl 2.1` gives `Night Owl`."""
    words = re.findall(r"[^\s_-]+", _VERSION.sub("", project.strip()))
    if words and " ".join(words).lower() not in _NO_NAME:
        spelled = re.compile(rf"(?<![\w/.-]){' '.join(map(re.escape, words))}(?!\w)", re.IGNORECASE)
        for text in texts:
            yield from (name for name in spelled.findall(text) if all(word[0].isupper() for word in name.split()))


def _capitalised(texts: Sequence[str]) -> Iterator[str]:
    bare: Counter[str] = Counter()
    programs: set[str] = set()
    for text in texts:
        programs.update(first or second for first, second in _AS_A_PROGRAM.findall(text))
        if any(word.islower() and len(word) > 4 for word in _WORD.findall(text)):
            bare.update({word for before, word in _CAPITALISED.findall(text) if before.lower() not in _DETERMINERS})
    return (word for word in sorted(programs) if bare[word] >= _LEAST_USES)


def _is_ordinary(name: str, counts: Counter[str]) -> bool:
    lower = name.lower()
    others = {lower, lower + "s", name + "s", lower.removesuffix("s"), name.removesuffix("s")} - {name}
    return _USES_AN_ORDINARY_ONE * sum(counts[word] for word in others) > counts[name]
