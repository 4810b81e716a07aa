"""Words that were read back, written out in English."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache

from l10n_transdb.languages.analysis import Analysis
from l10n_transdb.languages.loader import Pack
from l10n_transdb.languages.morphology.features import dotted
from l10n_transdb.lexicon.layers import PIVOT, Lexicon
from l10n_transdb.reversal.english_order import Gloss, in_english_order
from l10n_transdb.reversal.forms import Forms
from l10n_transdb.reversal.function_words import OBJECT, SUBJECT
from l10n_transdb.reversal.imprint import tense_of
from l10n_transdb.reversal.word import Sense, Senses, Word, english_name
from l10n_transdb.syntax.message import Message

_MARKS = str.maketrans({**dict(zip("。、，：；？！（）", ".,,:;?!()", strict=True)), **dict.fromkeys("「」«»„“”", '"')})
_ROLES = {
    "modal": "auxiliary",
    "be": "auxiliary",
    "preposition": "preposition",
    "infinitive": "preposition",
    "conjunction": "conjunction",
    "whether": "conjunction",
    "bound": "preposition",
    "coordinator": "coordinator",
    "determiner": "determiner",
    "pronoun": "noun",
}
_NEGATIVE_GLOSSES = frozenset(["without", "no", "none", "nothing", "nobody", "unless", "not enough", "no such"])
_AUXILIARIES = ("there is", "cannot", "could not", "will be", "want to", "be", "been", "has", "have", "please")
_PARTICIPLES = frozenset(["part", "participle", "short", "adnominal"])
_NOT = Gloss("not", "negation")


class BackTranslator:
    """`guess` gives an English word for one that the lexicon lacks, or nothing."""

    def __init__(
        self,
        english: Pack,
        pack: Pack | None,
        lexicon: Lexicon,
        forms: Forms | None,
        guess: Callable[[Word], str],
    ) -> None:
        self._english, self._lexicon, self._guess = english, lexicon, guess
        self._verb_last = pack is not None and pack.descriptor.markers == "postpositions"
        self._modal_features = forms.modal_features if forms else {}
        self._glossed = forms.glosses if forms else {}
        self._roles = {
            word: next((role for name, role in _ROLES.items() if name in classes), "adv")
            for word, classes in Analysis(english).classes.items()
        } | {**dict.fromkeys(_AUXILIARIES, "auxiliary"), SUBJECT: "subject", OBJECT: "object", "that": "conjunction"}
        self._of_sense = cache(self._glosses_of_sense)

    def write(self, words: Sequence[Word], meant: Mapping[Word, str], negated: Sequence[Word], message: Message) -> str:
        """`meant` picks one of a word's own senses. `negated` are the words that hold a negation."""
        glosses: list[Gloss] = []
        written: set[Senses] = set()
        for word in words:
            term = word.term
            if term and (word not in meant or meant[word] in term.names):
                if term not in written and (word.kind != "function" or word is words[-1] or word not in negated):
                    written.add(term)
                    glosses += self._content(word, term, meant, word in negated and word.kind == "content")
            elif word.kind == "content":
                glosses += self._content(word, word.lexeme, meant, word in negated)
            else:
                glosses += self._other(word, word in negated, message)
        return in_english_order(glosses, self._verb_last)

    def _content(self, word: Word, lexeme: Senses, meant: Mapping[Word, str], negated: bool) -> list[Gloss]:
        name = meant.get(word)
        sense = next((sense for sense in lexeme.senses if sense.name == name), lexeme.senses[0])
        # A negative form that is also a set phrase, as 見つかりません is, does not count among the negations.
        return [_NOT, *self._of_sense(sense)] if negated or "neg" in sense.features else self._of_sense(sense)

    def _other(self, word: Word, negated: bool, message: Message) -> Iterator[Gloss]:
        if word.kind == "punctuation":
            if word.key not in "¿¡":
                yield Gloss(word.text.translate(_MARKS), "punctuation")
        elif word.kind == "part":
            part = message.part_of(word.text)
            yield Gloss(part.text if part else word.text, "name")
        elif word.kind != "function":
            yield Gloss((word.kind == "unknown" and self._guess(word)) or word.text, "name")
        else:
            if negated and word.gloss not in _NEGATIVE_GLOSSES and not word.gloss.endswith("not"):
                yield _NOT
            if word.gloss:
                yield Gloss(word.gloss, self._roles.get(word.gloss) or self._roles.get(word.gloss.split()[0], "adv"))
            elif word.key not in self._glossed and not negated and len(word.key) > 1 and word.lexeme.senses:
                glosses = self._of_sense(word.lexeme.senses[0])
                yield from (gloss for gloss in glosses if gloss.role in ("auxiliary", "adv", "adj", "phrase"))

    def _glosses_of_sense(self, sense: Sense) -> list[Gloss]:
        entries = self._lexicon.words(PIVOT, sense.name, sense.pos) or self._lexicon.words(PIVOT, sense.name)
        if not entries:
            return [Gloss(english_name(sense.name), sense.pos)]
        features, role, form = sense.features, sense.pos, ""
        modals = [modal for name, modal in self._modal_features.items() if name in features and role == "verb"]
        before = [Gloss(modal, "auxiliary") for modal in modals]
        if role == "noun":
            form = "pl" if "pl" in features and entries[0].flags.isdisjoint(("plural", "mass")) else ""
            role = "owner" if "gen" in features else role
        elif role == "adj" and "adverb" in features:
            role = "adv"
        elif role == "verb":
            is_past = tense_of(features) == "past"
            if before:
                before = [Gloss("could", "auxiliary")] if is_past and before[0].text == "can" else before
            elif any(name.startswith("passive") for name in features):
                before, form = [Gloss("was" if is_past else "is", "auxiliary")], "part"
            elif features & _PARTICIPLES:
                role, form = "participle", "part"
            elif "action" in features:
                role, form = "action", "" if self._verb_last else "ing"
            elif tense_of(features) == "gerund":
                form = "ing"
            elif is_past or features in ({"pres"}, {"pres", "3"}, {"pres", "3", "sg"}):
                form = "past" if is_past else "third"
        text = self._english.morphology.inflect(entries[0], dotted(form))
        return [*before, Gloss(text, role, entries[0].word, form)]
