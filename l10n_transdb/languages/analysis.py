"""A pack's analysis.toml: the closed classes and frames with which its language is parsed as a source."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from l10n_transdb.languages.loader import BUILT_IN, Pack
from l10n_transdb.languages.morphology.features import Features
from l10n_transdb.languages.source import TomlFile
from l10n_transdb.lexicon.layers import PIVOT

Phrases = Mapping[str, list[tuple[str, str]]]
"""Fixed wordings by their first word, longest first, each with what it stands for."""


@dataclass(frozen=True, slots=True)
class FrameStep:
    """One of `words`, or else a cluster for `slot`."""

    words: frozenset[str]
    optional: bool = False
    slot: str = ""


@dataclass(frozen=True, slots=True)
class Frame:
    name: str
    kind: str
    steps: tuple[FrameStep, ...]


class Analysis:
    def __init__(self, pack: Pack) -> None:
        data: dict[str, Any] = pack.files("analysis.toml")[-1].data
        if pack.root.code == PIVOT and pack.root.folder != BUILT_IN / PIVOT:
            # A user's own English pack may be older than the parser, and takes what it lacks from the built-in one.
            data = TomlFile(BUILT_IN / PIVOT / "analysis.toml").data | data
        self.lists = {name: frozenset(words) for name, words in data.items() if isinstance(words, list)}
        """The file's plain lists, mostly of lemmas, by name."""
        self.prefixes: Mapping[str, list[str]] = data.get("prefixes", {})
        self.contractions: Mapping[str, str] = data.get("contractions", {})
        self.clitics: Mapping[str, str] = data.get("clitics", {})
        self.semi_modals: Mapping[str, str] = data.get("semi_modals", {})
        self.modal_adjectives: Mapping[str, Features] = {
            word: frozenset(features.split()) for word, features in data.get("modal_adjectives", {}).items()
        }
        self.causatives: Mapping[str, str] = data.get("causatives", {})
        self.compound_adjectives: Mapping[str, str] = data.get("compound_adjectives", {})
        self.paraphrases: Mapping[str, str] = data.get("paraphrases", {})
        self.governing_nouns = {role: frozenset(nouns) for role, nouns in data.get("governing_nouns", {}).items()}
        self.impersonal_modals = _phrases(data.get("impersonal_modals", {}))
        self.sentence_adverbs = _phrases(data.get("sentence_adverbs", {}))
        self.occasions = _phrases(data.get("occasions", {}))
        self.closing_bounds = _phrases(data.get("closing_bounds", {}))
        self.manners = _phrases(dict.fromkeys(data.get("manners", ()), ""))
        self.urgings = _phrases(dict.fromkeys(data.get("urgings", ()), ""))
        self.cues: dict[str, frozenset[str]] = {}
        """For each word that a parsing rule looks for, the names by which the rules know it."""
        for name, words in data.get("cues", {}).items():
            for word in words:
                self.cues[word] = self.cues.get(word, frozenset()) | {name}
        self.classes: dict[str, dict[str, Features]] = {}
        """For each function word, its features in each class that it belongs to."""
        for word_class, words in data.get("words", {}).items():
            for word, features in words.items():
                self.classes.setdefault(word, {})[word_class] = frozenset(features.split())
        self.phrase_starts = frozenset(word.split()[0] for word in self.classes if " " in word)
        self.frames = tuple(
            Frame(name, kind, tuple(map(_step, pattern.split())))
            for kind, frames in data.get("frames", {}).items()
            for name, patterns in frames.items()
            for pattern in patterns
        )


def _step(text: str) -> FrameStep:
    if text.startswith("{"):
        return FrameStep(frozenset(), slot=text.strip("{}"))
    return FrameStep(frozenset(text.removesuffix("?").split("|")), text.endswith("?"))


def _phrases(table: Mapping[str, str]) -> Phrases:
    phrases: dict[str, list[tuple[str, str]]] = {}
    for words in sorted(table, key=len, reverse=True):
        phrases.setdefault(words.split()[0], []).append((words, table[words]))
    return phrases
