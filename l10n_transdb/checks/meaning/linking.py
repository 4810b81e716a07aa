"""Links the words of a translation to those of its source: by sense first, then by what people have written."""

import unicodedata
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product
from math import sqrt

from l10n_transdb.checks.meaning.passage import Passage
from l10n_transdb.checks.meaning.relations import Related, Relations
from l10n_transdb.checks.meaning.usage import Custom, Usages
from l10n_transdb.checks.meaning.witness import Places, Witnesses
from l10n_transdb.reversal.word import Word, root, roots_of
from l10n_transdb.text.scripts import IS_HAN, IS_HANGUL, IS_WIDE

FIRM = 0.5
_SHORTEST_INNER_STEM = 5
_COGNATE_LENGTH = 5
_SOUNDS = str.maketrans({"k": "c", "z": "c", "y": "i", "h": "", "q": "c"})
_MOST_WITNESSES = 30
_KEPT_PER_LOOSE_WORD, _KEPT_PER_WORD, _PLAIN_SIZE = 0.92, 0.97, 5
_CUSTOMARY = 0.3
_SYNONYM_STRENGTH = 0.75
_ORIGINS = {
    "shared_kin": "shared",
    "shared_kindred": "shared",
    "witness": "catalog",
    "accompanies": "catalog",
    "listed": "pack",
    "cognate": "spelling",
    "kin": "synonym",
    "kindred": "pack",
}


@dataclass(slots=True)
class Support:
    """Why a word belongs in the translation, or is accounted for in it."""

    strength: float = 0.0
    partner: Word | None = None
    sense: str = ""
    """Set where the link is by sense."""
    origin: str = ""
    passed: bool = False
    """It stands unchanged on both sides."""
    signs: dict[str, float] = field(default_factory=dict)
    """For a word with no link by sense, what else speaks for it."""

    def note(self, name: str, value: float, strength: float = 0.0, partner: Word | None = None) -> None:
        if value > self.signs.get(name, 0.0):
            self.signs[name] = value
        if strength > self.strength:
            self.strength, self.partner = strength, partner
            self.origin = _ORIGINS.get(name, "database")


@dataclass(slots=True)
class Linking:
    source: Passage
    target: Passage
    supports: dict[Word, Support]
    """Of every word of either side that carries meaning."""
    relations: Relations

    def unexplained(self, side: Passage) -> list[Word]:
        """The words that nothing on the other side speaks for, and that are not often left out or added."""
        weak = (word for word in self.doubtful(side) if self.supports[word].strength < FIRM)
        return [word for word in weak if not self.relations.of(word.lexeme).is_light]

    def is_customary(self, word: Word, other: Word) -> bool:
        """Whether the database has often seen the source word rendered so."""
        support = self.supports[word]
        return (
            support.partner is other and min(support.signs.get(name, 0) for name in ("forward", "seen")) >= _CUSTOMARY
        )

    def closeness(self) -> float:
        """From 1 down. The longer and freer a translation is, the less one of its words tells."""
        loose = len(self.unexplained(self.source)) + len(self.unexplained(self.target))
        return _KEPT_PER_LOOSE_WORD**loose * self.brevity()

    def brevity(self) -> float:
        """1 for a short message, and less for a longer one."""
        return _KEPT_PER_WORD ** max(min(len(self.source.content), len(self.target.content)) - _PLAIN_SIZE, 0)

    def in_one_sentence(self, word: Word, other: Word) -> bool:
        """False where a source word and a word of the translation stand in sentences that do not correspond."""
        said, written = self.source.sentences(), self.target.sentences()
        pairs = zip(said, written, strict=False)
        return len(said) != len(written) or any(
            a <= word.start < b and c <= other.start < d for (a, b), (c, d) in pairs
        )

    def has_term(self, word: Word) -> bool:
        """Whether the word's term is rendered, as a whole or word for word."""
        side, other = (self.source, self.target) if word in self.source.words else (self.target, self.source)
        names = word.term.names if word.term else word.lexeme.names
        is_whole = any(not names.isdisjoint((each.term or each.lexeme).names) for each in other.words)
        return is_whole or all(self.strength(each) >= FIRM for each in side.whole(word))

    def doubtful(self, side: Passage) -> list[Word]:
        supports = self.supports
        return [word for word in side.content if not supports[word].sense and not supports[word].passed]

    def strength(self, word: Word) -> float:
        return self.supports[word].strength if word in self.supports else 0.0


class Linker:
    def __init__(self, usages: Usages, relations: Relations) -> None:
        self._usages, self._relations = usages, relations

    def link_senses(self, source: Passage, target: Passage) -> Linking:
        supports = {word: Support() for word in (*source.content, *target.content)}
        linking = Linking(source, target, supports, self._relations)
        _link_by_sense(linking)
        _mark_passed(linking)
        return linking

    def link_usage(self, linking: Linking, is_learned: bool) -> None:
        """Weigh the words that no sense links. `is_learned` says that the database holds this very pair."""
        lost, added = _unlinked(linking)
        self._synonyms(linking, lost, added)
        for word in linking.source.content if added else lost:
            self._forward(linking, word, float(is_learned))
        for word in linking.target.content if lost else added:
            self._backward(linking, word, float(is_learned))

    def _synonyms(self, linking: Linking, lost: list[Word], added: list[Word]) -> None:
        source, target, wanted = linking.source, linking.target, set(lost)
        # A word that stands twice is compared once.
        others = list({word.term or word.key: word for word in reversed(target.words)}.values()) if lost else []
        related = {word: self._relations.of_word(word) for word in (*source.content, *others, *added)}
        for word in source.content if added else lost:
            for other in dict.fromkeys((*added, *others)) if word in wanted else added:
                for own, theirs in product(related[word], related[other]):
                    if kinship := _kinship(own, theirs, other.kind == "function"):
                        _note(linking, word, other, kinship[0], 1.0, kinship[1])

    def _forward(self, linking: Linking, word: Word, discount: float) -> None:
        usage, text = self._usages.of_source(word), linking.target.plain
        found: dict[Word, float] = {}
        for wording in usage.wordings:
            if wording.stem in text:
                for other in _holders(linking.target, wording, self._usages):
                    if wording.uses:
                        found[other] = found.get(other, 0.0) + wording.uses
                    else:
                        _note(linking, word, other, "listed", 1.0, 0.4 if len(wording.stem) == 1 else 0.8)
        for other, uses in found.items():
            if (uses := uses - discount) > 0:
                share = uses / (usage.uses - discount + 0.5)
                _note(linking, word, other, "forward", sqrt(share), sqrt(min(3 * share, 1.0)) * uses / (uses + 0.6))
                _note(linking, word, other, "seen", uses / (uses + 2))
        for other in linking.target.content:
            if linking.supports[other].sense:
                continue
            if other.lexeme.roots and not self._usages.related(usage.customary).isdisjoint(other.lexeme.roots):
                _note(linking, word, other, "synonym", 1.0, 0.45)
            if not IS_WIDE.match(other.key):
                if len(word.key) >= _COGNATE_LENGTH and _sound(word.key) == _sound(other.key):
                    _note(linking, word, other, "cognate", 1.0, 0.6)
            elif any(
                (IS_HAN.match(letter) or IS_HANGUL.match(letter)) and letter in stem
                for letter in other.stem
                for stem in usage.usual_stems
            ):
                _note(linking, word, other, "character", 1.0, 0.3)

    def _backward(self, linking: Linking, word: Word, discount: float) -> None:
        usage = self._usages.of_target(word)
        for other in linking.source.words if usage.sources else ():
            roots = other.lexeme.roots if other.gloss or not IS_WIDE.match(other.key) else ()
            uses = sum([usage.sources.get(key, 0.0) for key in sorted(roots) or [root(other.key)]]) - discount
            if uses > 0:
                share = uses / (usage.uses - discount + 0.5)
                _note(linking, other, word, "backward", sqrt(share), sqrt(min(2 * share, 1.0)) * uses / (uses + 0.6))
                _note(linking, other, word, "seen", uses / (uses + 2))

    def consult(self, linking: Linking, witnesses: Witnesses, own: Places) -> None:
        """Add what the catalog's other entries say of the words that no sense links."""
        supports, (lost, added) = linking.supports, _unlinked(linking)
        sources = {word: witnesses.of_source(word) - own for word in (linking.source.content if added else lost)}
        for other in linking.target.content if lost else added:
            places = witnesses.of_stem(other.stem) - own
            supports[other].signs["witnesses"] = len(places) / (len(places) + 2)
            for word, with_word in sources.items() if places else ():
                if not (supports[word].sense and supports[other].sense) and (both := len(with_word & places)):
                    dice = 2 * both / (len(with_word) + len(places) + 1)
                    _note(linking, word, other, "witness", dice, dice)
                    share = both / (len(places) + 1)
                    _note(linking, word, other, "accompanies", share, share)
        for word in lost:
            places = frozenset(sorted(sources[word])[:_MOST_WITNESSES])
            rendered = witnesses.of_any_stem(self._usages.of_source(word).usual_stems, places)
            supports[word].signs["witnesses"] = len(places) / (len(places) + 1)
            supports[word].signs["usually_rendered"] = rendered / (len(places) + 1)
            supports[word].signs["usually_not_rendered"] = (len(places) - rendered) / (len(places) + 1)


def _kinship(own: Related, theirs: Related, is_function_word: bool) -> tuple[str, float] | None:
    """The name and the strength of the nearest relation between two meanings."""
    if not own.concepts.isdisjoint(theirs.likely):
        return "kin", 1.0
    if not is_function_word and not own.synonyms.isdisjoint(theirs.likely):
        return "kin", _SYNONYM_STRENGTH
    if not is_function_word and not own.kindred.isdisjoint(theirs.likely):
        return "kindred", FIRM
    if not own.synonyms.isdisjoint(theirs.parts) or not own.concepts.isdisjoint(theirs.parts):
        return "kin_within", 0.4
    return ("kin_of_kin", 0.2) if not is_function_word and not own.synonyms.isdisjoint(theirs.synonyms) else None


def _unlinked(linking: Linking) -> tuple[list[Word], list[Word]]:
    return [word for word in linking.source.content if not linking.supports[word].sense], linking.doubtful(
        linking.target
    )


def _link_by_sense(linking: Linking) -> None:
    supports = linking.supports
    by_sense: dict[str, list[Word]] = {}
    by_root: dict[str, list[Word]] = {}
    for word in linking.source.words:
        for name in word.lexeme.names | word.term.names if word.term else word.lexeme.names:
            by_sense.setdefault(name, []).append(word)
        for key in word.lexeme.roots:
            by_root.setdefault(key, []).append(word)
    for word in linking.target.words:
        for lexeme in (word.term, word.lexeme) if word.term else (word.lexeme,):
            for sense in lexeme.senses:
                partners, whole = by_sense.get(sense.name), True
                if partners is None:
                    # Of the same family of words, as "selection" is of "select"; or a term, word for word.
                    roots = _sorted_roots(sense.name)
                    partners = [other for key in roots for other in by_root.get(key, ())]
                    whole = all(key in by_root for key in roots)
                for other in partners:
                    if whole or ((len(partners) > 1 or not sense.rank) and other.kind != "function"):
                        _join(supports.get(other), word, sense.name, sense.origin)
                    if whole:
                        _join(supports.get(word), other, sense.name, sense.origin)
                    elif word in supports and other.kind != "function":
                        supports[word].note("partly", 1.0, 0.45, other)


def _join(support: Support | None, partner: Word, sense: str, origin: str) -> None:
    if support is not None and not support.sense:
        support.strength, support.partner, support.sense, support.origin = 1.0, partner, sense, origin


def _mark_passed(linking: Linking) -> None:
    """A name is meant to pass through. Any other word earns nothing by it."""
    for side, other_side in ((linking.source, linking.target), (linking.target, linking.source)):
        for word in side.content:
            support = linking.supports[word]
            if support.sense or word.key not in other_side.plain:
                continue
            start = other_side.plain.find(word.key)
            twins = [other for other in other_side.words if other.key == word.key]
            twins = twins or (other_side.at(start, start + 1) if len(word.key) > 2 or word.kind == "name" else [])
            if twins and (twins[0].key == word.key or "content" not in (word.kind, twins[0].kind)):
                original = word if side is linking.source else twins[0]
                support.passed, support.partner = True, twins[0]
                support.strength = 1.0 if original.kind == "name" else 0.0


def _note(linking: Linking, word: Word, other: Word, name: str, value: float, strength: float = 0.0) -> None:
    for one, partner in ((word, other), (other, word)):
        support, of_partner = linking.supports.get(one), linking.supports.get(partner)
        # A word that passed through is right only where people are known to leave it so.
        if support is not None and not support.sense and (not support.passed or name in ("forward", "witness")):
            # A word that already renders another is less likely to render this one too.
            if of_partner is not None and of_partner.sense:
                support.note("shared_" + name, value, 0.6 * strength, partner)
            else:
                support.note(name, value, strength, partner)


def _holders(target: Passage, wording: Custom, usages: Usages) -> list[Word]:
    """The words that are a form of `wording`, or hold it as a part."""
    stem = wording.stem
    if IS_WIDE.match(stem):
        start = target.plain.find(stem)
        return target.at(start, start + len(stem))
    return [
        word
        for word in target.words
        if stem in word.key
        and (
            len(stem) >= _SHORTEST_INNER_STEM
            or word.key == wording.text
            or not usages.heads(wording.text).isdisjoint(word.lexeme.heads)
            or (
                word.key.startswith(stem)
                and len(word.key) <= 2 * len(stem)
                and not (word.lexeme.senses and usages.heads(wording.text))
            )
        )
    ]


@lru_cache(maxsize=1 << 15)
def _sorted_roots(sense: str) -> list[str]:
    return sorted(roots_of(sense))


@lru_cache(maxsize=1 << 15)
def _sound(word: str) -> str:
    """The start of a word, spelled so that borrowed words meet.

    >>> _sound("synchronize"), _sound("sincronizar")
    ('sincr', 'sincr')
    """
    letters = unicodedata.normalize("NFD", word).encode("ascii", "ignore").decode().replace("ph", "f")
    return letters.translate(_SOUNDS)[:_COGNATE_LENGTH] or word
