"""The cluster engine: a pack's grammar drafts each sentence."""

import re
from collections.abc import Sequence
from functools import cache, cached_property

from l10n_transdb.clusters.dialect import DialectStages
from l10n_transdb.clusters.draft import Draft
from l10n_transdb.clusters.english.parser import PositionParser, WordedFrames
from l10n_transdb.clusters.generation.translate import Prefer
from l10n_transdb.clusters.setting import Setting, setting_of
from l10n_transdb.clusters.stages import ClusterStages
from l10n_transdb.engines.sentences import SentenceEngine, unknown_words
from l10n_transdb.languages.loader import Pack
from l10n_transdb.learning.decoder.scorer import Candidate
from l10n_transdb.learning.examples import Example
from l10n_transdb.learning.politeness import usual_register
from l10n_transdb.learning.terms import Terms
from l10n_transdb.model import Request, Stage
from l10n_transdb.resources import Resources
from l10n_transdb.reversal.reader import PackReader
from l10n_transdb.text.scripts import FULL_WIDTH_MARKS

_MOST_UNKNOWN_SHARE = 0.6
_FULL_WIDTH = re.compile(f"[{FULL_WIDTH_MARKS}]")


def has_grammar(resources: Resources) -> bool:
    """Whether the cluster engine serves the pair; if not, only what was learned can translate."""
    source, target = resources.source, resources.target
    if source is None or target is None or target.descriptor.reading:
        return False
    return source is resources.english or (resources.reads_particles and source.root.code != target.root.code)


class ClusterEngine(SentenceEngine):
    name = "cluster"

    @property
    def register(self) -> str:
        """The one that was asked for, else the catalog's."""
        return self._stages.register if isinstance(self._stages, ClusterStages) else super().register

    def has_words(self, text: str) -> bool:
        """Full-width punctuation counts, since the grammar converts it."""
        return super().has_words(text) or bool(self._resources.reads_particles and _FULL_WIDTH.search(text))

    def drafts(self, text: str, setting: Setting, every: bool = True, stages: list[Stage] | None = None) -> list[Draft]:
        if not self.has_words(text):
            return super().drafts(text, setting)
        return self._stages.drafts(text, setting, every, stages)

    def why_useless(self, chosen: Sequence[Candidate]) -> str:
        pieces = [piece for candidate in chosen for piece in candidate.pieces]
        unknown = [piece.text for piece in pieces if piece.kind == "unknown"]
        words = sum(len(piece.sources) for piece in pieces if piece.kind in ("word", "locked"))
        # "Cannot" and "failed to" are rendered by markers, which count for half a word.
        translated = words + len({span for piece in pieces if piece.kind == "marker" for span in piece.sources}) / 2
        if len(unknown) > _MOST_UNKNOWN_SHARE * (len(unknown) + translated):
            return unknown_words(unknown)
        if not (translated or self._resources.reads_particles) and any(
            piece.kind == "verbatim" and piece.text[1:].islower() and piece.text.isalpha() for piece in pieces
        ):
            return "only names or unknown words"
        return ""

    @cached_property
    def _stages(self) -> ClusterStages | DialectStages:
        resources = self._resources
        source, target = resources.source, resources.target
        assert source is not None and target is not None
        if source is not resources.english:
            return _from_particles(resources, source, target, self._register or "polite")
        if target.root.code == source.code:
            return DialectStages(resources.tokeniser, resources.lexicon, target)
        return _from_english(resources, target, self._register)


def _from_english(resources: Resources, target: Pack, register: str | None) -> ClusterStages:
    worded = {name for row in target.grammar["frame"] for name in row.tested}
    parser = WordedFrames(PositionParser(resources.tokeniser), resources.tokeniser, worded)
    prefer = _learned_terms(resources, resources.english, target)
    engine_for = cache(lambda register: ClusterStages(parser, resources.lexicon, target, register, prefer))

    def render(example: Example, register: str) -> str:
        setting = setting_of(Request(example.pair.source, example.pair.context), example.source)
        return engine_for(register).drafts(example.source.masked, setting, every=False)[0].text

    return engine_for(register or usual_register(resources.memory, render))


def _from_particles(resources: Resources, source: Pack, target: Pack, register: str) -> ClusterStages:
    reader = resources.source_reader
    assert isinstance(reader, PackReader)
    # Imported here, so that a run from English does not pay for it.
    from l10n_transdb.clusters.particles.parser import ParticleParser

    parser = ParticleParser(reader.vocabulary, resources.english, resources.lexicon, resources.db is not None)
    return ClusterStages(parser, resources.lexicon, target, register, _learned_terms(resources, source, target))


def _learned_terms(resources: Resources, source: Pack, target: Pack) -> Prefer | None:
    return None if resources.evidence.is_empty else Terms(resources.evidence, resources.lexicon, source, target).prefer
