"""A lexicon entry for a learned word, inflecting like the pack's words that end as it does."""

from bisect import bisect_left
from collections import Counter
from dataclasses import replace
from functools import cache

from l10n_transdb.languages.loader import Pack
from l10n_transdb.learning.tokens import same_stem
from l10n_transdb.lexicon.layers import Lexicon
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.stemmer.patches import shared_start
from l10n_transdb.text.scripts import HIRAGANA_RUN, IS_HANGUL, IS_WIDE

_SHORTEST_ENDING = 3
_WHOLE_WORD_ENDING = 4
_LONGEST_ENDING = 7


class Coiner:
    def __init__(self, lexicon: Lexicon, target: Pack) -> None:
        self._lexicon, self._target = lexicon, target
        self._by_ending = cache(self._sort_by_ending)
        self._by_start = cache(self._group_by_start)
        self._common_ending = cache(self._find_common_ending)

    def entry(self, word: str, pos: str, source: Lexeme, origin: str, listed_only: bool) -> Lexeme | None:
        """An entry for `word`, which may be inflected. None where its dictionary form cannot be told."""
        entry = self._listed(word, pos)
        if entry is None and not listed_only:
            entry = self._inflected(word, pos) or self._coined(word, pos)
        return replace(entry, sense=source.sense, origin=origin) if entry else None

    def _listed(self, word: str, pos: str) -> Lexeme | None:
        entries = self._lexicon.entries(self._target.code, word)
        return next((entry for entry in entries if entry.pos == pos and entry.origin != "dictionary"), None)

    def _inflected(self, word: str, pos: str) -> Lexeme | None:
        lowered = word.lower()
        for entry in self._by_start(pos).get(lowered[:2], ()):
            if same_stem(entry.word.lower(), lowered) and any(
                form.lower() == lowered for _, form in self._target.morphology.forms(entry)
            ):
                return entry
        return None

    def _coined(self, word: str, pos: str) -> Lexeme | None:
        code = self._target.code
        if not word.isalpha() or len(word) < 2 or pos not in ("noun", "verb"):
            return None
        if IS_WIDE.match(word):
            # Endings and particles cannot be told from the word, unless they are in another script.
            if HIRAGANA_RUN.search(word) or (IS_HANGUL.match(word) and not self._listed(word, "noun")):
                return None
            return self._listed(word := word + self._common_ending(pos), pos) or Lexeme(code, word, pos, "")
        if len(word) < 4 or any(entry.origin != "dictionary" for entry in self._lexicon.entries(code, word)):
            return None
        shared, models = self._rhymes(word.lower(), pos)
        if shared < _SHORTEST_ENDING or (pos == "verb" and self._ends_as_a_form(word.lower(), shared)):
            return None
        morphology = self._target.morphology
        if all(model.word[0].isupper() for model in models):
            word = self._target.casing.upper_first(word)
        # A compound inflects as its last word; otherwise only the gender is taken over.
        if heads := [model for model in models if len(model.word) == shared >= _WHOLE_WORD_ENDING]:
            return Lexeme(code, word, pos, "", flags=heads[0].flags)
        genders = morphology.groups.members(["gender"])
        usual = Counter(morphology.flags(model) & genders for model in models).most_common(1)[0][0]
        return Lexeme(code, word, pos, "", flags=usual)

    def _rhymes(self, word: str, pos: str) -> tuple[int, list[Lexeme]]:
        """The length of the longest ending that dictionary forms share with the word, and those that do."""
        endings, entries = self._by_ending(pos)
        backwards = word[::-1]
        place = bisect_left(endings, backwards)
        shared = max((shared_start(backwards, e) for e in endings[max(place - 1, 0) : place + 1]), default=0)
        ending = backwards[:shared]
        return shared, entries[bisect_left(endings, ending) : bisect_left(endings, ending + "\U0010ffff")]

    def _ends_as_a_form(self, word: str, shared: int) -> bool:
        """Whether some verb's inflected form shares more than `shared` letters with the word's end.

        A declined participle can end as an infinitive does: "angezeigten" beside "arbeiten".
        """
        morphology, backwards = self._target.morphology, word[::-1]
        # Only verbs whose stem may end within the word's last letters can rhyme with it.
        verbs = (entry for entry in self._by_ending("verb")[1] if entry.word[-4:-2] in word[-_LONGEST_ENDING:])
        related = {morphology.variant(verb, name) for verb in verbs for name in ("", *morphology.variants)}
        forms = (form for entry in related for _, form in morphology.forms(entry) if form != entry.word)
        return any(shared_start(backwards, form[::-1]) > shared for form in forms)

    def _words(self, pos: str) -> list[Lexeme]:
        entries = self._lexicon.all_entries(self._target.code)
        return [entry for entry in entries if entry.pos == pos and entry.origin == "pack" and " " not in entry.lemma]

    def _sort_by_ending(self, pos: str) -> tuple[list[str], list[Lexeme]]:
        entries = sorted(self._words(pos), key=lambda entry: entry.word.lower()[::-1])
        return [entry.word.lower()[::-1] for entry in entries], entries

    def _group_by_start(self, pos: str) -> dict[str, list[Lexeme]]:
        groups: dict[str, list[Lexeme]] = {}
        for entry in self._words(pos):
            groups.setdefault(entry.word.lower()[:2], []).append(entry)
        return groups

    def _find_common_ending(self, pos: str) -> str:
        """The two characters that make a verb of a noun, where most of a language's verbs end in them."""
        endings = Counter(entry.word[-2:] for entry in self._words(pos))
        return next((ending for ending, count in endings.most_common(1) if count > 0.4 * endings.total()), "")
