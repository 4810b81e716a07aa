"""A glossary's terms as lexicon entries, with the part of speech, gender and paradigm that the glossary leaves out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from l10n_transdb.glossary.term import Term
from l10n_transdb.languages.loader import Pack
from l10n_transdb.lexicon.layers import Lexicon
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.reversal.english import EnglishReader
from l10n_transdb.reversal.reader import PackReader
from l10n_transdb.reversal.word import Reader, Word
from l10n_transdb.text.case import plain

ORIGIN = "glossary"
_INFLECTED = ("noun", "verb", "adj", "adv")
_MODEL_SENSES = {"noun": "fs:file", "verb": "edit:delete", "adj": "gen:new"}
"""Every pack has these, so they show how its words of each kind are written."""


@dataclass(slots=True)
class Rule:
    """All that the glossary says of one source term as one part of speech."""

    source: str
    pos: str
    """Empty where no pack tells and the glossary does not say, and `name` for a term that is not translated."""
    required: list[str] = field(default_factory=list)
    """Any one of these, as the glossary spells them."""
    forbidden: list[str] = field(default_factory=list)
    note: str = ""

    @property
    def sense(self) -> str:
        return f"{ORIGIN}:{'-'.join(self.source.lower().split())}"


class TermEntries:
    """`english` is given where the source language is English, and `reader` where the target has a pack."""

    def __init__(
        self,
        lexicon: Lexicon,
        source_language: str,
        english: EnglishReader | None,
        target: Pack | None,
        reader: Reader | None,
    ) -> None:
        self._lexicon, self._source_language, self._english = lexicon, source_language, english
        self._target, self._reader = target, reader
        self._particles = reader.vocabulary.forms.particles if isinstance(reader, PackReader) else []

    def rules(self, terms: Sequence[Term]) -> list[Rule]:
        rules: dict[tuple[str, str], Rule] = {}
        for term in terms:
            for pos in self._parts_of_speech(term):
                key = (term.source if term.keep else term.source.lower(), pos)
                rule = rules.setdefault(key, Rule(term.source, pos, note=term.note))
                rule.required += [term.target] if term.target else []
                rule.forbidden += term.forbidden
        return list(rules.values())

    def entries(self, rule: Rule) -> Iterator[Lexeme]:
        """The source word under a sense of its own, so that its synonyms stay free, and the words for that sense."""
        pos, known = rule.pos or "noun", self._source_entries(rule.source, rule.pos)
        if pos == "name":
            flags = frozenset([] if rule.source.islower() else ["proper"])
            source = Lexeme(self._source_language, rule.source, pos, rule.sense, 0, flags, {}, ORIGIN)
        elif known and known[0].word.lower() == rule.source.lower():
            source = replace(known[0], sense=rule.sense, flags=known[0].flags - {"rare"}, origin=ORIGIN)
        else:
            flags = known[0].flags - {"rare"} | {"plural"} if known and pos == "noun" else frozenset()
            source = Lexeme(self._source_language, rule.source.lower(), pos, rule.sense, 0, flags, {}, ORIGIN)
        yield source
        if self._target is None:
            return
        words = [self.target_entry(text, rule) for text in rule.required]
        if not words:
            banned = {plain(self.target_entry(text, rule).word) for text in rule.forbidden}
            listed = (word for entry in known for word in self._lexicon.words(self._target.code, entry.sense, pos))
            words = [word for word in listed if plain(word.word) not in banned]
        for rank, word in enumerate(words):
            yield replace(word, language=self._target.code, sense=rule.sense, rank=rank, origin=ORIGIN)

    def target_entry(self, text: str, rule: Rule) -> Lexeme:
        """The pack's own entry for a word, else one modelled on the words that it is made of."""
        assert self._target is not None and self._reader is not None
        code, pos = self._target.code, rule.pos or "noun"
        if pos == "name":
            return Lexeme(code, text, pos, rule.sense)
        if same := [entry for entry in self._lexicon.entries(code, text) if entry.pos == pos]:
            senses = {entry.sense for entry in self._source_entries(rule.source, pos)}
            return min(same, key=lambda entry: entry.sense not in senses)
        words = [word for word in self._reader.read(text) if word.kind != "punctuation"]
        if len(words) == 1 and (lemma := self._lemma(words[0], pos)):
            return lemma
        model = next(iter(self._lexicon.words(code, _MODEL_SENSES.get(pos, ""), pos)), None)
        is_word = rule.source.islower() or bool(self._source_entries(rule.source, pos))
        if is_word and (model is None or model.word.islower()) and text[1:].islower():
            text = text.lower()
        entry = Lexeme(code, text, pos, rule.sense)
        if pos == "verb" and model:
            return self._as_verb(entry, model)
        return self._as_noun(entry, words) if pos == "noun" else entry

    def _parts_of_speech(self, term: Term) -> list[str]:
        if term.keep or term.pos:
            return ["name" if term.keep else term.pos]
        if self._english is None:
            return [""]
        readings = self._english.readings(term.source.lower())
        possible = [item.pos for item in readings if item.form in ("base", "pl") and item.pos in _INFLECTED]
        if any(item.pos == "phrase" for item in readings) and not possible:
            return ["phrase"]
        if not possible and readings and readings[0].pos == "verb":
            return ["adj" if readings[0].form in ("past", "part") else "noun"]
        words = self._reader.read(term.target or term.forbidden[0]) if self._reader else []
        senses = (words[0].term or words[0].lexeme).senses if words and (len(words) == 1 or words[0].term) else ()
        written = {sense.pos for sense in senses} | {"noun" for sense in senses if "action" in sense.features}
        if not possible and " " in term.source:
            first = self._english.readings(term.source.lower().split()[0])
            if first and first[0].pos == "verb" and any(word.pos == "verb" for word in words):
                return ["phrase"]
        return list(dict.fromkeys(pos for pos in possible if pos in written)) or possible[:1] or ["noun"]

    def _source_entries(self, source: str, pos: str) -> Sequence[Lexeme]:
        readings = self._english.readings(source.lower()) if self._english else ()
        return next((item.entries for item in readings if item.pos == pos and not item.prefix), ())

    def _lemma(self, word: Word, pos: str) -> Lexeme | None:
        """The entry that a glossary's word is a form of: a plural, or a verb's action noun."""
        assert self._target is not None
        for sense in word.lexeme.senses:
            for entry in self._lexicon.words(self._target.code, sense.name, sense.pos):
                variant = self._target.morphology.resolve(entry, sense.features)
                if plain(variant.word) not in word.lexeme.heads:
                    continue
                if (
                    pos == entry.pos == "verb"
                    and sense.features == {"action"}
                    and plain(entry.word).startswith(word.key)
                ):
                    return entry
                if pos == variant.pos == "noun" and (word.key == plain(variant.word) or "pl" in sense.features):
                    return variant
        return None

    def _as_verb(self, entry: Lexeme, model: Lexeme) -> Lexeme:
        """A particle and a known verb separate. Where verbs are a noun and "do", a glossary may give the noun alone."""
        assert self._target is not None
        morphology, code = self._target.morphology, self._target.code
        for particle in sorted(self._particles, key=len, reverse=True):
            rest = entry.lemma.removeprefix(particle)
            verbs = (verb for verb in self._lexicon.entries(code, rest) if verb.pos == "verb" and "|" not in verb.lemma)
            if rest != entry.lemma and (verb := next(verbs, None)):
                paradigm = morphology.paradigm_of(verb)
                forms = {name: form for name, form in verb.values.items() if paradigm and name in paradigm.forms}
                return replace(entry, lemma=f"{particle}|{rest}", flags=verb.flags, values=forms)
        action = morphology.variant(model, "action").word
        if morphology.paradigm_of(entry) is None and model.word.startswith(action):
            return replace(entry, lemma=entry.lemma + model.word.removeprefix(action))
        return entry

    def _as_noun(self, entry: Lexeme, words: Sequence[Word]) -> Lexeme:
        """A compound takes the gender and the forms of its last part; a phrase those of its noun."""
        assert self._target is not None
        written = entry.lemma.split(" ")
        if len(written) == 1:
            last = self._lemma(words[-1], "noun") if len(words) > 1 else None
            if last is None or not plain(entry.lemma).endswith(plain(last.word)):
                return entry
            start, end = entry.lemma[: -len(last.word)], entry.lemma[-len(last.word) :]
            values = {name: start + end[0] + form[1:] for name, form in last.values.items() if name.startswith("pl")}
            return replace(entry, flags=last.flags, values=values)
        return self._as_phrase(entry, written) if self._target.descriptor.agreement else entry

    def _as_phrase(self, entry: Lexeme, written: list[str]) -> Lexeme:
        assert self._target is not None and self._reader is not None
        words = [self._reader.read(text)[-1] for text in written]
        end = next((place for place, word in enumerate(words) if word.kind in ("function", "part")), len(words))
        kinds = [{sense.pos for sense in word.lexeme.senses} for word in words[:end]]
        head = next((place for place, kind in enumerate(kinds) if "noun" in kind), None)
        if head is None:
            head = next((place for place, kind in enumerate(kinds) if "adj" not in kind), 0)
        noun = self._lemma(words[head], "noun")
        marked = list(written)
        marked[head] += "*"
        for place, word in enumerate(words[:end]):
            # Only an adjective beside the noun agrees with it; one further on belongs to a dependent noun.
            beside = place < head or (place == head + 1 == end - 1)
            adjective = next((sense for sense in word.lexeme.senses if sense.pos == "adj"), None)
            if beside and adjective and "gen" not in adjective.features:
                listed = self._lexicon.words(self._target.code, adjective.name, "adj")
                marked[place] = next((item.word + "~" for item in listed if item.rank == adjective.rank), word.text)
        return replace(
            entry, lemma=" ".join(marked), flags=noun.flags if noun else entry.flags, values=noun.values if noun else {}
        )
