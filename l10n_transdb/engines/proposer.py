"""Proposes texts for a message: from memory first, then from the clusters as the evidence ranks them."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from l10n_transdb.clusters.dialect import DialectEngine
from l10n_transdb.clusters.draft import Draft
from l10n_transdb.clusters.proposal import Proposal, Rendering
from l10n_transdb.clusters.setting import Setting, setting_of
from l10n_transdb.clusters.stages import ClusterEngine
from l10n_transdb.engines.grammars import open_engine
from l10n_transdb.learning.decoder.scorer import Candidate, choose, flat_draft
from l10n_transdb.learning.memory import Recall
from l10n_transdb.model import Request, Stage
from l10n_transdb.resources import Resources
from l10n_transdb.syntax.accelerators import AcceleratorStyle
from l10n_transdb.syntax.directives import find_directives
from l10n_transdb.syntax.message import Message
from l10n_transdb.syntax.time_patterns import localize_time_pattern
from l10n_transdb.text.scripts import FULL_WIDTH_MARKS
from l10n_transdb.text.sentences import Sentence, join_sentences, split_sentences

_MOST_UNKNOWN_SHARE = 0.6
_FULL_WIDTH = re.compile(f"[{FULL_WIDTH_MARKS}]")


class Proposer:
    def __init__(self, resources: Resources, register: str | None) -> None:
        self._resources = resources
        self._register = register

    @cached_property
    def accelerator_style(self) -> AcceleratorStyle:
        target, evidence = self._resources.target, self._resources.evidence
        if target is not None:
            return "suffix" if target.descriptor.accelerator == "suffix" else "inline"
        return evidence.style.accelerator_style or "inline"

    def proposals(
        self, request: Request, message: Message, stages: list[Stage] | None, reasons: list[str]
    ) -> Iterator[Proposal]:
        """Best first, each made only when the one before was turned down. `reasons` gets why nothing is offered."""
        evidence = self._resources.evidence
        if (recalled := evidence.recall(request, message)) and _keeps_fields(message, recalled):
            if stages is not None:
                stages.append(Stage("recall", (f"{recalled.origin}: {recalled.written or recalled.text}",)))
            yield Proposal(recalled.text, recalled.origin, recall_signs=recalled.features, written=recalled.written)
        is_pattern = message.is_time_pattern and not any(map(str.isalpha, message.masked))
        if is_pattern or not self._needs_engine(message.masked):
            if not message.is_time_pattern:
                yield Proposal(message.masked, "copy")
            elif pattern := localize_time_pattern(message, self._resources.language):
                yield Proposal(message.masked, "cldr", written=pattern)
            else:
                reasons.append("a date or time pattern that CLDR has no local form for")
            return
        sentences = split_sentences(message.masked)
        # Without evidence to choose by, other wordings are made only if the customary one is turned down.
        for every in (False, True) if evidence.is_empty and stages is None else (True,):
            setting = setting_of(request, message)
            ranked = [self._candidates(sentence, setting, every, stages) for sentence in sentences]
            best = [candidates[0] for candidates in ranked]
            if reason := _why_useless(best, copies_names=self._resources.reads_particles):
                reasons.append(reason)
                return
            yield self._proposal(message, sentences, best)
            for place, candidates in enumerate(ranked):
                for other in candidates[1:]:
                    yield self._proposal(message, sentences, [*best[:place], other, *best[place + 1 :]])

    def drafts(
        self, sentence: Sentence, setting: Setting, every: bool = True, stages: list[Stage] | None = None
    ) -> list[Draft]:
        engine = self._engine if self._needs_engine(sentence.text) else None
        if engine is None:
            return [flat_draft(sentence.text, self._resources.terms)]
        return engine.drafts(sentence.text, setting, every, stages)

    def _needs_engine(self, text: str) -> bool:
        """Text with no letter is copied, unless it has full-width punctuation that the engine can convert."""
        return any(map(str.isalpha, text)) or bool(
            _FULL_WIDTH.search(text) and self._resources.reads_particles and self._engine
        )

    def _candidates(
        self, sentence: Sentence, setting: Setting, every: bool, stages: list[Stage] | None
    ) -> list[Candidate]:
        drafts = self.drafts(sentence, setting, every, stages)
        setting.follows = True
        candidates = choose(drafts, self._resources.evidence, setting.message.parts, setting.count is not None)
        if stages is not None:
            stages.append(Stage("choose", tuple(_described(candidates))))
        return candidates

    def _proposal(self, message: Message, sentences: Sequence[Sentence], chosen: Sequence[Candidate]) -> Proposal:
        text = join_sentences(sentences, [candidate.text for candidate in chosen])
        restyled = self._resources.evidence.restyle(text, message.masked, message.parts)
        # The house style gives way to the glossary's spelling.
        text = restyled if _keeps_terms(chosen, restyled) else text
        renderings = tuple(Rendering(item.draft, item.pieces, item.features) for item in chosen)
        return Proposal(text, "cluster", renderings)

    @cached_property
    def _engine(self) -> ClusterEngine | DialectEngine | None:
        return open_engine(self._resources, self._register)


def _keeps_fields(message: Message, recalled: Recall) -> bool:
    """Another project's date pattern may use fields or flags that this program's platform lacks."""
    if not message.is_time_pattern or recalled.written is None:
        return True
    fields = [directive.text for part in message.parts for directive in part.directives]
    return sorted(fields) == sorted(found.text for found in find_directives(recalled.written, message.dialect))


def _keeps_terms(chosen: Sequence[Candidate], text: str) -> bool:
    locked = [piece.text for candidate in chosen for piece in candidate.pieces if piece.kind == "locked"]
    return all(re.search(re.escape(term) + "(?!ー)", text, re.IGNORECASE) for term in locked)


def _why_useless(chosen: Sequence[Candidate], copies_names: bool = False) -> str:
    """The source's own words, passed through, are no translation."""
    pieces = [piece for candidate in chosen for piece in candidate.pieces]
    unknown = [piece.text for piece in pieces if piece.kind == "unknown"]
    translated = sum(len(piece.sources) for piece in pieces if piece.kind in ("word", "locked"))
    # "Cannot" and "failed to" are rendered by markers, which count for half a word.
    translated_markers = len({span for piece in pieces if piece.kind == "marker" for span in piece.sources})
    if len(unknown) > _MOST_UNKNOWN_SHARE * (len(unknown) + translated + translated_markers / 2):
        return "unknown words: " + ", ".join(list(dict.fromkeys(unknown))[:5])
    if not (translated or translated_markers or copies_names) and any(
        piece.kind == "verbatim" and piece.text[1:].islower() and piece.text.isalpha() for piece in pieces
    ):
        return "only names or unknown words"
    return ""


def _described(candidates: Sequence[Candidate]) -> Iterator[str]:
    yield from (f"{candidate.score:6.2f}  {candidate.text}" for candidate in candidates)
    best = candidates[0]
    for piece in best.pieces:
        if piece.kind in ("word", "locked", "unknown"):
            source = " ".join(best.draft.source[start:end] for start, end in sorted(set(piece.sources)))
            yield f"{source} -> {piece.text}: {', '.join(filter(None, [piece.origin or 'not known', piece.sense]))}"
