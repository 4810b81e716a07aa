"""English glosses for a language's function words, found by reading its grammar backwards."""

from collections.abc import Iterator, Mapping
from itertools import islice, product

from l10n_transdb.languages.analysis import Analysis
from l10n_transdb.languages.grammar import Grammar, Row, Template, walk
from l10n_transdb.reversal.word import PIECE, plain

SUBJECT, OBJECT = "<subject>", "<object>"
"""The glosses of the markers of these roles, for which English has only word order."""
_CLASSES_OF_TABLE = {
    "determiner": ("determiner",),
    "pronoun": ("pronoun", "wh"),
    "list": ("coordinator",),
    "marker": ("preposition", "conjunction", "whether", "bound", "infinitive"),
}
_OTHER_CLASSES = ("preposition", "modal")
_NOT_NAMED_BY_A_WORD = {"object": OBJECT, "copula": "is", "exists": "there is", "future": "will", "need": "must"}
_MOST_SPELLINGS = 40
_DEEPEST = 3


class GrammarGlosses:
    """A row `"from" = "desde {object}"` says that "desde" reads back as "from"."""

    def __init__(self, grammar: Grammar, english: Analysis) -> None:
        self._grammar = grammar
        self._english: dict[str, dict[str, str]] = {}
        for word, classes in english.classes.items():
            for word_class, features in classes.items():
                named = [name for name in sorted(features) if name in word.replace(" ", "-")] or sorted(features)
                for feature in named if word_class != "pronoun" else features & {word}:
                    if feature not in ("pl", "present", "past", "definite"):
                        self._english.setdefault(word_class, {}).setdefault(feature, word)
        self._order = {
            word: place for place, word in enumerate([SUBJECT, OBJECT, "the", "a", "of", "and", *english.classes][::-1])
        }

    def words(self) -> dict[str, str]:
        """Each word that the grammar writes for an English function word, with that word."""
        best: dict[str, tuple[tuple[bool, int, int, bool, int], str]] = {}
        for table, row, gloss in self._glossed_rows():
            for place, template in enumerate(row.templates):
                for spelling in self._spellings(template):
                    if words := [plain(found[0]) for found in PIECE.finditer(spelling) if found[0][0].isalpha()]:
                        word = max(words, key=len)
                        conditions = len(row.conditions.split())
                        rank = (len(words) > 1, conditions, place, table == "pronoun", -self._order.get(gloss, 0))
                        best[word] = min(best.get(word, (rank, gloss)), (rank, gloss))
        return {word: gloss for word, (_, gloss) in best.items()}

    def features(self) -> dict[str, str]:
        """The features that stand for a modal, as the potential form does for "can"."""
        found: dict[str, str] = {}
        for _, row, gloss in self._glossed_rows():
            if row.conditions in self._english.get("modal", ()) and len(items := row.templates[0]) == 1:
                found |= dict.fromkeys(sorted(items[0].features), gloss)
        return found

    def _glossed_rows(self) -> Iterator[tuple[str, Row, str]]:
        for table, rows in self._grammar.items():
            for row in rows if table not in ("frame", "prefix") else ():
                if (gloss := self._gloss(table, row)) is not None:
                    yield table, row, gloss

    def _gloss(self, table: str, row: Row) -> str | None:
        if table == "subject":
            return None if row.conditions else SUBJECT
        glosses: list[Mapping[str, str]] = [
            self._english.get(name, {}) for name in _CLASSES_OF_TABLE.get(table, _OTHER_CLASSES)
        ]
        if table not in ("determiner", "pronoun", "list"):
            glosses.insert(0, _NOT_NAMED_BY_A_WORD)
        terms = [term for term in row.conditions.split() if term[0] != "!" and "." not in term]
        features = (feature for term in terms for feature in term.split("|"))
        return next((words[feature] for feature in features for words in glosses if feature in words), None)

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
        return (
            bool(rows)
            and not any(
                "neg" in row.conditions.split("|") or any(item.kind == "slot" for item in walk(row.templates[0]))
                for row in rows
            )
            and len({self._gloss(table, row) for row in rows} - {None, "will", "would"}) == 0
        )
