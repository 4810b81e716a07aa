"""English glosses for a language's function words: those of its glosses.toml, else its grammar read backwards."""

from collections.abc import Iterator
from itertools import islice, product

from l10n_transdb.languages.analysis import Analysis
from l10n_transdb.languages.grammar import Row, Template, walk
from l10n_transdb.languages.loader import Pack
from l10n_transdb.reversal.word import PIECE
from l10n_transdb.text.case import plain

SUBJECT, OBJECT = "<subject>", "<object>"
"""The glosses of the markers of these roles, for which English has only word order."""
_CLASSES_OF_TABLE = {
    "marker": ("preposition", "conjunction", "whether", "bound", "infinitive"),
    "determiner": ("determiner",),
    "list": ("coordinator",),
    "pronoun": ("pronoun", "wh"),
}
_MOST_SPELLINGS = 40
_DEEPEST = 3


def listed_glosses(pack: Pack, table: str) -> dict[str, str]:
    """The English for each of the `words` or `features` that the pack and its ancestors list."""
    glosses: dict[str, str] = {}
    for file in reversed(pack.files("glosses.toml")):
        for english, texts in file.tables().get(table, {}).items():
            glosses |= dict.fromkeys(plain(" ".join(file.strings(texts, table, english))).split(), english)
    return glosses


class GrammarGlosses:
    """A row `"from" = "desde {object}"` says that "desde" reads back as "from"."""

    def __init__(self, pack: Pack, english: Analysis) -> None:
        self._grammar = pack.grammar
        self._listed = frozenset(map(plain, pack.descriptor.function_words))
        self._english: dict[str, dict[str, str]] = {"preposition": {"object": OBJECT}}
        for word, classes in english.classes.items():
            for word_class, features in classes.items():
                named = [name for name in sorted(features) if name in word.replace(" ", "-")] or sorted(features)
                for feature in named if word_class != "pronoun" else features & {word}:
                    known = self._english.setdefault(word_class, {})
                    if feature not in ("pl", "definite") and (
                        feature not in known or feature == word.replace(" ", "-")
                    ):
                        known[feature] = word
        self._order = {word: place for place, word in enumerate(english.classes)}

    def words(self) -> dict[str, str]:
        """Each word that the grammar writes for an English function word, by the plainest row that has it."""
        best: dict[str, tuple[tuple[int, ...], str]] = {}
        for table, row, gloss in self._glossed_rows():
            for place, template in enumerate(row.templates):
                is_built = any(item.kind == "table" for item in walk(template))
                for spelling in self._spellings(template):
                    words = [plain(found[0]) for found in PIECE.finditer(spelling) if found[0][0].isalpha()]
                    word = max(words, key=len, default="")
                    # Endings combine more freely here than in the grammar, and so make words that do not exist.
                    if word and (word in self._listed or not is_built or not self._listed):
                        conditions = len(row.conditions.split())
                        rank = (len(words) > 1, conditions, place, table == "pronoun", self._order.get(gloss, 0))
                        best[word] = min(best.get(word, (rank, gloss)), (rank, gloss))
        return {word: gloss for word, (_, gloss) in best.items()}

    def _glossed_rows(self) -> Iterator[tuple[str, Row, str]]:
        tables = {table: table for table in _CLASSES_OF_TABLE}
        for row in self._grammar["marker"]:
            called = (
                item.name for item in walk(row.templates[0]) if item.kind == "table" and not self._gloss("marker", row)
            )
            tables |= {name: "marker" for name in called if name not in tables}
        for table, kind in tables.items():
            for row in self._grammar.get(table, ()):
                if gloss := self._gloss(kind, row):
                    yield kind, row, gloss

    def _gloss(self, table: str, row: Row) -> str:
        glosses = [self._english.get(name, {}) for name in _CLASSES_OF_TABLE[table]]
        terms = [term for term in row.conditions.split() if term[0] != "!" and "." not in term]
        features = (feature for term in terms for feature in term.split("|"))
        return next((words[feature] for feature in features for words in glosses if feature in words), "")

    def _spellings(self, template: Template, depth: int = 0) -> Iterator[str]:
        """The texts that a template writes between its slots."""
        stretches: list[list[list[str]]] = [[]]
        for item in walk(template):
            if item.kind in ("text", "space"):
                stretches[-1].append([item.name or " "])
            elif item.kind == "table" and depth < _DEEPEST and self._only_spells(item.name):
                rows = self._grammar[item.name]
                texts = (text for row in rows for text in self._spellings(row.templates[0], depth + 1))
                stretches[-1].append(list(dict.fromkeys(texts)))
            else:
                stretches.append([])
        for stretch in stretches:
            yield from map("".join, islice(product(*stretch), _MOST_SPELLINGS))

    def _only_spells(self, table: str) -> bool:
        """Whether a table holds only forms of one word, such as the articles of each gender."""
        rows = self._grammar.get(table, ())
        has_slot = any(item.kind == "slot" for row in rows for item in walk(row.templates[0]))
        return bool(rows) and not has_slot and not any(self._gloss("marker", row) for row in rows)
