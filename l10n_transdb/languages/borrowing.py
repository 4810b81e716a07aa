"""Grammar rows taken from a relative, with the relative's words replaced by the pack's own."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from l10n_transdb.languages.grammar import RowText, RowTexts
from l10n_transdb.languages.source import TomlFile

WORDING = "wording.toml"
EVERY_TABLE = "*"
SAME = "="
_LETTER = r"[^\W\d_]"


class Rewording:
    """A pack's wording.toml: what stands for each of the relative's words, in every table or in one."""

    def __init__(self, file: TomlFile) -> None:
        self.file = file
        self.tables = {name: self._replacements(name, table) for name, table in file.tables().items()}

    def reword(self, tables: RowTexts) -> RowTexts:
        """The rows in the pack's own words. Of a row's other wordings, those that cannot be said so are dropped."""
        return {name: list(self._rows(name, rows)) for name, rows in tables.items()}

    def _rows(self, table: str, rows: list[RowText]) -> Iterator[RowText]:
        words = self.tables.get(EVERY_TABLE, {}) | self.tables.get(table, {})
        pattern = _pattern(words)
        for row in (row for row in rows if not row.unworded):
            reworded = [_reword(template, words, pattern) for template in row.templates]
            if reworded[0][1]:
                yield replace(row, unworded=reworded[0][1])
            else:
                yield replace(row, templates=tuple(dict.fromkeys(text for text, left in reworded if not left)))

    def _replacements(self, name: str, table: Mapping[str, object]) -> dict[str, str]:
        words: dict[str, str] = {}
        for theirs, ours in table.items():
            if not isinstance(ours, str) or not theirs.strip():
                raise self.file.error(f"{theirs!r} needs one string, the text that stands for it", name, theirs)
            words |= {word: word for word in ours.split()} if theirs == SAME else {theirs: ours}
        return words


def _pattern(words: Mapping[str, str]) -> re.Pattern[str]:
    """Finds the longest listed text that splits no word, else a slot, else a word that is not listed."""
    listed = (
        re.escape(text) + (f"(?!{_LETTER})" if text[-1].isalpha() else "")
        for text in sorted(words, key=len, reverse=True)
    )
    return re.compile(rf"({'|'.join(listed) or '(?!)'})|\{{[^}}]*\}}|({_LETTER}+)")


def _reword(template: str, words: Mapping[str, str], pattern: re.Pattern[str]) -> tuple[str, tuple[str, ...]]:
    """The new template, and the words for which nothing stands."""
    left = tuple(found[2] for found in pattern.finditer(template) if found[2])
    return pattern.sub(lambda found: words[found[1]] if found[1] else found[0], template), left
