"""Paradigms: tables of rules that turn a dictionary form into its inflected forms."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from l10n_transdb.languages.morphology.chain import Chain
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features, dotted
from l10n_transdb.languages.morphology.sounds import BOUNDARY, HEARD, NO_SOUNDS, Sounds

CHAIN_STEM = "_stem"
_ENDING = re.compile(r"(?:-([^+]*))?(?:\+(.*))?")


@dataclass(slots=True)
class FormRule:
    """One way to make a form, from the lemma or from the form named `base`."""

    base: str = ""
    strip: str = ""
    add: str = ""
    pattern: re.Pattern[str] | None = None
    affixes: str = ""
    """`~suffix` or `prefix~`, which the language's sounds attach."""

    def apply(self, word: str) -> str | None:
        """The new form, or None where the rule does not fit the word."""
        if self.pattern is not None:
            # Most rules do not fit, and a search finds that out sooner than a substitution.
            return self.pattern.sub(self.add, word, count=1) if self.pattern.search(word) else None
        return word.removesuffix(self.strip) + self.add if word.endswith(self.strip) else None


def parse_form_rule(text: str) -> FormRule:
    """Read `=`, `+ending`, `-old+new`, `regex>replacement`, `~suffix` or `prefix~`, each optionally after `@form `.

    >>> parse_form_rule("-y+ies").apply("entry")
    'entries'
    """
    base = ""
    if text.startswith("@"):
        base, _, text = text[1:].partition(" ")
    if text in ("", "="):
        return FormRule(base)
    if ">" in text:
        source, _, replacement = text.rpartition(">")
        try:
            pattern = re.compile(source)
            pattern.sub(replacement, "")
        except re.error as error:
            raise ValueError(f"bad regular expression in {text!r}: {error}") from None
        return FormRule(base, add=replacement, pattern=pattern)
    if text[0] == BOUNDARY or (text[-1] == BOUNDARY and text[0] not in "+-"):
        return FormRule(base, affixes=text)
    ending = _ENDING.fullmatch(text)
    if ending is None:
        raise ValueError(f"{text!r} is not '=', '+ending', '-old+new', 'regex>replacement', '~suffix' or 'prefix~'")
    return FormRule(base, ending[1] or "", ending[2] or "")


@dataclass(eq=False)
class Paradigm:
    name: str
    pos: str
    forms: Mapping[str, tuple[FormRule, ...]]
    """Inherited forms included. A name that starts with `_` is only a base for other forms."""
    match: re.Pattern[str] | None = None
    """Which words take this paradigm unasked. None: only those that name it."""
    when: Features = frozenset()
    flags: Features = frozenset()
    """What its words are unless they say otherwise, such as a gender."""
    chain: Chain | None = None
    sounds: Sounds = NO_SOUNDS
    _chosen: dict[Features, str] = field(default_factory=dict, repr=False)
    _built: dict[tuple[str, str, Features], str] = field(default_factory=dict, repr=False)

    def __post_init__(self) -> None:
        visible = [(dotted(name), name) for name in self.forms if not name.startswith("_")]
        self._by_specificity = sorted(visible, key=lambda form: -len(form[0]))
        self._relevant = frozenset().union(*(needs for needs, _ in visible))

    def form_for(self, features: Features) -> str:
        """The most specific form whose features are all asked for, or "" for the lemma."""
        asked = features & self._relevant
        name = self._chosen.get(asked)
        if name is None:
            name = self._chosen[asked] = next((name for needs, name in self._by_specificity if needs <= asked), "")
        return name

    def inflect(self, word: str, features: Features, irregular: Mapping[str, str], flags: Features) -> str:
        """The form that `features` ask for, with the suffixes of the chain that they or the word's flags call for."""
        form = self.form_for(features)
        suffixes = self.chain.suffixes(features | flags) if self.chain else None
        if suffixes is None:
            return self.build(word, form, irregular, flags)
        stem = self.build(word, form or CHAIN_STEM, irregular, flags)
        return self.sounds.suffixed(stem, suffixes, flags, irregular.get(HEARD, ""))

    def chain_stems(self, word: str, irregular: Mapping[str, str], flags: Features) -> dict[Features, str]:
        """What the chain can attach to, by the features that select it."""
        forms = [(NO_FEATURES, CHAIN_STEM), *self._by_specificity]
        return {needs: self.build(word, form, irregular, flags) for needs, form in forms}

    def build(self, word: str, form: str, irregular: Mapping[str, str], flags: Features = NO_FEATURES) -> str:
        """One form of `word`. Where no rule fits, the word stays as it is."""
        if form in irregular:
            return irregular[form]
        if not irregular and (known := self._built.get((word, form, flags))) is not None:
            return known
        base, start, built = "", word, None
        for rule in self.forms.get(form, ()):
            if rule.base != base:
                base, start = rule.base, self.build(word, rule.base, irregular, flags) if rule.base else word
            built = self._affixed(start, rule.affixes, irregular, flags) if rule.affixes else rule.apply(start)
            if built is not None:
                break
        built = word if built is None else built
        if not irregular:
            self._built[word, form, flags] = built
        return built

    def _affixed(self, word: str, affixes: str, irregular: Mapping[str, str], flags: Features) -> str:
        if affixes[0] == BOUNDARY:
            return self.sounds.suffixed(word, affixes, flags, irregular.get(HEARD, ""))
        return self.sounds.prefixed(word, affixes, flags)
