"""What the cluster engine and the phrase decoder share: drafts for each sentence, ranked by the evidence."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from l10n_transdb.clusters.draft import Draft
from l10n_transdb.clusters.proposal import Proposal, Rendering
from l10n_transdb.clusters.setting import Setting, setting_of
from l10n_transdb.engines.dates import date_name
from l10n_transdb.engines.inline import lift, put_back
from l10n_transdb.engines.protocol import Analysed, Refusal, SingleTextEngine
from l10n_transdb.learning.decoder.flat import flat_draft
from l10n_transdb.learning.decoder.scorer import Candidate, choose
from l10n_transdb.model import Stage
from l10n_transdb.resources import Resources
from l10n_transdb.syntax.singular import in_singular
from l10n_transdb.syntax.time_patterns import localize_time_pattern
from l10n_transdb.text.sentences import Sentence, join_sentences
from l10n_transdb.text.writing import LONG_VOWEL


class SentenceEngine(SingleTextEngine):
    def __init__(self, resources: Resources, register: str | None = None) -> None:
        self._resources, self._register = resources, register

    @property
    def register(self) -> str:
        return self._register or "polite"

    def offer(self, source: Analysed) -> Iterator[Proposal | Refusal]:
        if source.request.singular is not None:
            singular = in_singular(source.message, source.request.singular)
            source = Analysed(source.request, replace(source.message, masked=singular), source.stages)
        message = source.message
        is_pattern = message.is_time_pattern and not any(map(str.isalpha, message.masked))
        if is_pattern or not self.has_words(message.masked):
            yield self._without_words(source)
            return
        if self._resources.source is self._resources.english and (
            name := date_name(source.request, message.masked, self._resources.language)
        ):
            yield Proposal(name, "cldr")
            return
        # Without evidence to choose by, other wordings are made only if the customary one is turned down.
        for every in (False, True) if self._resources.evidence.is_empty and source.stages is None else (True,):
            setting = setting_of(source.request, message, self._resources.names)
            ranked = [self._candidates(source, sentence, setting, every) for sentence in source.sentences]
            best = [candidates[0] for candidates in ranked]
            if reason := self.why_useless(best):
                yield Refusal(reason)
                return
            yield self._proposal(source, best)
            for place, candidates in enumerate(ranked):
                for other in candidates[1:]:
                    if not self.why_useless(chosen := [*best[:place], other, *best[place + 1 :]]):
                        yield self._proposal(source, chosen)

    def has_words(self, text: str) -> bool:
        return any(map(str.isalpha, text))

    def drafts(self, text: str, setting: Setting, every: bool = True, stages: list[Stage] | None = None) -> list[Draft]:
        return [flat_draft(text, self._resources.terms)]

    def why_useless(self, chosen: Sequence[Candidate]) -> str:
        """The source's own words, passed through, are no translation."""
        raise NotImplementedError

    def _without_words(self, source: Analysed) -> Proposal | Refusal:
        message = source.message
        if not message.is_time_pattern:
            return Proposal(message.masked, "copy")
        if pattern := localize_time_pattern(message, self._resources.language):
            return Proposal(message.masked, "cldr", written=pattern)
        return Refusal("a date or time pattern that CLDR has no local form for")

    def _candidates(self, source: Analysed, sentence: Sentence, setting: Setting, every: bool) -> list[Candidate]:
        def ranked(text: str) -> list[Candidate]:
            drafts = self.drafts(text, setting, every, source.stages)
            return choose(drafts, self._resources.evidence, source.message.parts, setting.count is not None)

        bare, marked = lift(sentence.text, source.message)
        marked_again = (put_back(candidate, marked) for candidate in ranked(bare)) if marked else ()
        candidates = list(filter(None, marked_again)) or ranked(sentence.text)
        setting.follows = True
        source.trace("choose", _described(candidates))
        return candidates

    def _proposal(self, source: Analysed, chosen: Sequence[Candidate]) -> Proposal:
        text = join_sentences(source.sentences, [candidate.text for candidate in chosen])
        restyled = self._resources.evidence.restyle(text, source.message.masked, source.message.parts)
        # The house style gives way to the glossary's spelling.
        text = restyled if _keeps_terms(chosen, restyled) else text
        return Proposal(text, "cluster", tuple(Rendering(item.draft, item.pieces, item.features) for item in chosen))


def unknown_words(words: Sequence[str]) -> str:
    return "unknown words: " + ", ".join(list(dict.fromkeys(words))[:5])


def _keeps_terms(chosen: Sequence[Candidate], text: str) -> bool:
    locked = [piece.text for candidate in chosen for piece in candidate.pieces if piece.kind == "locked"]
    return all(re.search(re.escape(term) + f"(?!{LONG_VOWEL})", text, re.IGNORECASE) for term in locked)


def _described(candidates: Sequence[Candidate]) -> Iterator[str]:
    yield from (f"{candidate.score:6.2f}  {candidate.text}" for candidate in candidates)
    best = candidates[0]
    for piece in best.pieces:
        if piece.kind in ("word", "locked", "unknown"):
            source = " ".join(best.draft.source[start:end] for start, end in sorted(set(piece.sources)))
            yield f"{source} -> {piece.text}: {', '.join(filter(None, [piece.origin or 'not known', piece.sense]))}"
