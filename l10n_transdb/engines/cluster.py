"""The cluster engine: a pack's grammar drafts each sentence."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, cached_property

from l10n_transdb.clusters.dialect import DialectStages
from l10n_transdb.clusters.draft import Draft
from l10n_transdb.clusters.english.parser import WordedFrames
from l10n_transdb.clusters.generation.translate import Prefer
from l10n_transdb.clusters.proposal import Proposal
from l10n_transdb.clusters.setting import Setting, setting_of
from l10n_transdb.clusters.stages import ClusterStages
from l10n_transdb.engines.protocol import Analysed, Refusal
from l10n_transdb.engines.sentences import SentenceEngine, unknown_words
from l10n_transdb.languages.loader import Pack
from l10n_transdb.learning.decoder.scorer import Candidate
from l10n_transdb.learning.examples import Example
from l10n_transdb.learning.politeness import usual_register
from l10n_transdb.learning.terms import Terms
from l10n_transdb.model import Request, Stage
from l10n_transdb.resources import Resources
from l10n_transdb.reversal.reader import PackReader
from l10n_transdb.syntax.message import MASK
from l10n_transdb.text.scripts import FULL_WIDTH_MARKS

_MOST_UNKNOWN_SHARE = 0.6
_ORDINAL_SAMPLES = {"st": "1", "nd": "2", "rd": "3", "th": "4"}
_ORDINAL_PATTERN = re.compile(f"({MASK.pattern})({'|'.join(_ORDINAL_SAMPLES)})")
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

    def offer(self, source: Analysed) -> Iterator[Proposal | Refusal]:
        if self._resources.source is self._resources.english and (ordinal := self._ordinal(source)):
            yield Proposal(ordinal, "cluster")
        yield from super().offer(source)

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

    def _ordinal(self, source: Analysed) -> str | None:
        """The pattern `%dth`, worded as for the number that its context gives, or one that its ending fits."""
        if not (found := _ORDINAL_PATTERN.fullmatch(source.message.masked)):
            return None
        stated = re.search("[0-9]{1,3}", source.request.context or "")
        number = stated[0] if stated else _ORDINAL_SAMPLES[found[2]]
        text = self.drafts(number + found[2], setting_of(source.request, source.message), every=False)[0].text
        return text.replace(number, found[1]) if text.count(number) == 1 else None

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
    parser = WordedFrames(resources.parser, resources.tokeniser, worded)
    prefer = _learned_terms(resources, resources.english, target)
    engine_for = cache(lambda register: ClusterStages(parser, resources.lexicon, target, register, prefer))

    def render(example: Example, register: str) -> str:
        setting = setting_of(Request(example.pair.source, example.pair.context), example.source)
        return engine_for(register).drafts(example.source.masked, setting, every=False)[0].text

    if register is None and resources.memory:
        lessons = resources.evidence.lessons
        register = lessons.get("register " + resources.digest, lambda: usual_register(resources.memory, render))
    return engine_for(register or "polite")


def _from_particles(resources: Resources, source: Pack, target: Pack, register: str) -> ClusterStages:
    reader = resources.source_reader
    assert isinstance(reader, PackReader)
    # Imported here, so that a run from English does not pay for it.
    from l10n_transdb.clusters.particles.parser import ParticleParser

    parser = ParticleParser(reader.vocabulary, resources.english, resources.lexicon, resources.db is not None)
    return ClusterStages(parser, resources.lexicon, target, register, _learned_terms(resources, source, target))


def _learned_terms(resources: Resources, source: Pack, target: Pack) -> Prefer | None:
    return None if resources.evidence.is_empty else Terms(resources.evidence, resources.lexicon, source, target).prefer
