"""Puts together the engine that suits a language pair."""

from functools import cache

from l10n_transdb.clusters.dialect import DialectEngine
from l10n_transdb.clusters.english.parser import PositionParser
from l10n_transdb.clusters.generation.translate import Prefer
from l10n_transdb.clusters.setting import setting_of
from l10n_transdb.clusters.stages import ClusterEngine
from l10n_transdb.languages.loader import Pack
from l10n_transdb.learning.examples import Example
from l10n_transdb.learning.politeness import usual_register
from l10n_transdb.learning.terms import Terms
from l10n_transdb.model import Request
from l10n_transdb.resources import Resources
from l10n_transdb.reversal.reader import PackReader


def open_engine(resources: Resources, register: str | None) -> ClusterEngine | DialectEngine | None:
    """None where no grammar serves the pair, so that only what was learned can translate."""
    source, target = resources.source, resources.target
    if source is None or target is None:
        return None
    if source is not resources.english:
        return _from_particles(resources, source, target, register or "polite")
    if target.root.code == source.code:
        return DialectEngine(resources.tokeniser, resources.lexicon, target)
    return _from_english(resources, target, register)


def _from_english(resources: Resources, target: Pack, register: str | None) -> ClusterEngine:
    parser = PositionParser(resources.tokeniser, {name for row in target.grammar["frame"] for name in row.tested})
    prefer = _learned_terms(resources, resources.english, target)
    engine_for = cache(lambda register: ClusterEngine(parser, resources.lexicon, target, register, prefer))

    def render(example: Example, register: str) -> str:
        setting = setting_of(Request(example.pair.source, example.pair.context), example.source)
        return engine_for(register).drafts(example.source.masked, setting, every=False)[0].text

    return engine_for(register or usual_register(resources.memory, render))


def _from_particles(resources: Resources, source: Pack, target: Pack, register: str) -> ClusterEngine | None:
    reader = resources.source_reader
    if source.root.code == target.root.code or not resources.reads_particles or not isinstance(reader, PackReader):
        return None
    # Imported here, so that a run from English does not pay for it.
    from l10n_transdb.clusters.particles.parser import ParticleParser

    parser = ParticleParser(reader.vocabulary, resources.english, resources.lexicon, resources.db is not None)
    return ClusterEngine(parser, resources.lexicon, target, register, _learned_terms(resources, source, target))


def _learned_terms(resources: Resources, source: Pack, target: Pack) -> Prefer | None:
    return None if resources.evidence.is_empty else Terms(resources.evidence, resources.lexicon, source, target).prefer
