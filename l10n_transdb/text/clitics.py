"""Scripts that write articles, prepositions and pronouns onto a word, and may leave its vowels out."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import product
from typing import Any

from l10n_transdb.text.writing import WRITING

_SHORTEST_WORD = 2


class Clitics:
    """One script's table of writing.toml."""

    def __init__(self, table: Mapping[str, Any]) -> None:
        self.letter = re.compile(f"[{table['letters']}]")
        self._mark = re.compile(f"[{table['optional_marks']}]")
        self._alike: dict[str, str] = {letter: letters for letters in table["alike"] for letter in letters}
        self._endings: dict[str, str] = table["endings"]
        self._article: str = table["article"]
        chains = map("".join, product(*(["", *slot] for slot in table["prefixes"])))
        self._prefixes: list[str] = sorted({*chains, *table["fused_prefixes"]}, key=lambda text: (len(text), text))
        self._suffixes: list[str] = ["", *table["suffixes"]]

    def unmarked(self, text: str) -> str:
        """Also with letters in the place of their presentation forms."""
        return self._mark.sub("", unicodedata.normalize("NFKC", text))

    def words_in(self, written: str) -> Iterator[str]:
        """Each word that `written` may be without its prefixes, suffix and marks; the longest first.

        >>> "مستخدم" in clitics_of("المستخدم").words_in("المستخدم")
        True
        """
        bare = self.unmarked(written)
        starts = [len(prefix) for prefix in self._prefixes if bare.startswith(prefix)]
        ends = [len(bare) - len(suffix) for suffix in self._suffixes if bare.endswith(suffix)]
        for start, end in sorted(product(starts, ends), key=lambda cut: cut[0] - cut[1]):
            if end - start >= _SHORTEST_WORD:
                yield from self._spellings(bare[start:end])

    def pattern(self, word: str) -> str:
        """A regular expression for `word` with any prefixes, suffix and marks, whichever of them it is given with."""
        word = self.unmarked(word)
        bare = word.removeprefix(self._article)
        # A short word may only seem to start with the article.
        letters = bare if len(bare) > _SHORTEST_WORD + 1 else word
        choices = [self._alike.get(letter, letter) for letter in letters]
        choices[-1] += self._endings.get(letters[-1], "")
        prefixes, suffixes = ("|".join(map(self._marked, texts[::-1])) for texts in (self._prefixes, self._suffixes))
        return f"(?:{prefixes}){self._marked(choices)}(?:{suffixes})"

    def _marked(self, letters: str | list[str]) -> str:
        return "".join(f"[{re.escape(choice)}]{self._mark.pattern}*" for choice in letters)

    def _spellings(self, word: str) -> Iterator[str]:
        firsts = dict.fromkeys(word[0] + self._alike.get(word[0], ""))
        lasts = [word[-1], *(last for last, others in self._endings.items() if word[-1] in others)]
        return (first + word[1:-1] + last for last in lasts for first in firsts)


def clitics_of(word: str) -> Clitics | None:
    """Those of the script that `word` is written in, if it has any."""
    return None if word.isascii() else next((each for each in _scripts() if each.letter.search(word)), None)


def unmarked(word: str) -> str:
    """Without its optional vowel marks."""
    clitics = clitics_of(word)
    return clitics.unmarked(word) if clitics else word


@cache
def _scripts() -> list[Clitics]:
    return [Clitics(table) for table in WRITING.values() if "prefixes" in table]
