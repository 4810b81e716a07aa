"""Runs every check on one translation: its format, the glossary, and its meaning as it reads back."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from math import log1p

from l10n_transdb.checks.format.suite import check_format
from l10n_transdb.checks.meaning.findings import MeaningCheck, Verdict
from l10n_transdb.checks.meaning.language import LanguageCheck, check_untranslated
from l10n_transdb.checks.meaning.linking import FIRM, Linker, Linking
from l10n_transdb.checks.meaning.numbers import check_numbers
from l10n_transdb.checks.meaning.passage import Language, Passage
from l10n_transdb.checks.meaning.polarity import Negations, find_negations
from l10n_transdb.checks.meaning.risks import Risks, load_weights
from l10n_transdb.checks.meaning.usage import Usages
from l10n_transdb.checks.meaning.witness import Witnesses
from l10n_transdb.checks.meaning.wording import length_ratio
from l10n_transdb.checks.registry import FORMAT_CHECKS
from l10n_transdb.checks.terms import check_terms
from l10n_transdb.model import Finding, Link, Request, Review
from l10n_transdb.resources import Resources
from l10n_transdb.reversal.back import BackTranslator
from l10n_transdb.reversal.imprint import imprint_of
from l10n_transdb.reversal.reader import PackReader
from l10n_transdb.reversal.word import Word
from l10n_transdb.syntax.branches.wordings import paired_wordings
from l10n_transdb.syntax.split import Message, PartsError, split, split_like

_KEPT_WHEN_REVERSED = 0.4
"""How much agreement is left to a translation that says the opposite, or has the wrong number or language."""
_REVERSING = frozenset(["negation", "opposite", "numbers", "language"])
_RECALL_WEIGHT = 0.7
_LONGEST_TEXT = 5000
_LEAST_SENTENCES = 2000
"""In a smaller database, that a word is absent says nothing."""
_LONGEST_MULTIPLIED = 4


class Reviewer:
    """`risks` replaces the fitted models. A `brief` review has no back-translation, links or signs."""

    def __init__(self, resources: Resources, risks: Risks | None = None, brief: bool = False) -> None:
        self._brief = brief
        self._resources = resources
        self._source = Language(resources.source_language, resources.source_reader, resources.source)
        self._target = Language(
            resources.target.code if resources.target else resources.language, resources.target_reader, resources.target
        )
        self._learned = resources.evidence.database_alone
        self._usages = Usages(self._source, self._target, resources.lexicon, self._learned.database)
        self._linker = Linker(self._usages, Witnesses(resources.memory))
        has_packs = resources.source is not None and resources.target is not None
        is_ample = self._learned.database is not None and self._learned.database.sentence_count >= _LEAST_SENTENCES
        self.knowledge = "learned" if not has_packs else "both" if is_ample else "pack"
        self._meaning = MeaningCheck(self._usages, risks or Risks(load_weights(self.knowledge)), self._reads_as)
        self._language = LanguageCheck(self._target, resources.packs)
        self._is_dialect = resources.source_language.partition("_")[0] == resources.language.partition("_")[0]

    def review(self, request: Request, text: str) -> Review:
        findings = list(check_format(request, text, self._resources.language))
        if wordings := dict.fromkeys(paired_wordings(request, text, self._resources.language)):
            return merged(findings, [self.review(*wording) for wording in wordings])
        try:
            message = split(request.text, request.flags)
            translation = split_like(text, message)
        except PartsError:
            return Review(tuple(findings))
        if message.is_time_pattern or not any(map(str.isalpha, message.masked)):
            numbers = () if message.is_time_pattern else tuple(check_numbers(message.masked, translation.masked))
            return Review((*findings, *numbers), text.strip(), (), _KEPT_WHEN_REVERSED if numbers else 1.0)
        if max(len(message.masked), len(translation.masked)) > _LONGEST_TEXT:
            cause = f"the meaning and the terms of a text of over {_LONGEST_TEXT:,} characters are not checked"
            return Review((*findings, Finding("limits", "info", cause)))
        source, target = self._source.read(message.masked), self._target.read(translation.masked)
        if self._resources.terms:
            findings += check_terms(self._resources.matcher, source, target)
        linking = self._link(source, target, request, message, translation)
        negations = find_negations(linking, self._source, self._target, self._usages)
        verdict = self._judge(linking, negations, request, text)
        recall, precision = _recall_and_precision(linking)
        agreement = recall * (_RECALL_WEIGHT + (1 - _RECALL_WEIGHT) * precision)
        if any(finding.check in _REVERSING for finding in verdict.findings):
            agreement *= _KEPT_WHEN_REVERSED
        if self._brief:
            return Review((*findings, *verdict.findings), agreement=agreement)
        signs = {"recall": recall, "precision": precision, **_signs(linking, negations, verdict)}
        back = self._back(linking, negations[1], translation) if self._back_translator else text.strip()
        return Review((*findings, *verdict.findings), back, tuple(_links(linking)), agreement, signs)

    def link(self, request: Request, text: str) -> Linking | None:
        """Only which word renders which. None for a text that is not read."""
        try:
            message = split(request.text, request.flags)
            translation = split_like(text, message)
        except PartsError:
            return None
        if message.is_time_pattern or max(len(message.masked), len(translation.masked)) > _LONGEST_TEXT:
            return None
        source, target = self._source.read(message.masked), self._target.read(translation.masked)
        return self._link(source, target, request, message, translation)

    def _link(
        self, source: Passage, target: Passage, request: Request, message: Message, translation: Message
    ) -> Linking:
        linking = self._linker.link_senses(source, target)
        if self._is_dialect:
            for support in linking.supports.values():
                support.strength = max(support.strength, support.passed)
        elif not all(support.sense for support in linking.supports.values()):
            recalled = self._learned.recall(request, message)
            is_learned = recalled is not None and recalled.text == translation.masked
            self._linker.link_usage(linking, (message.masked, translation.masked), is_learned)
        return linking

    def _judge(self, linking: Linking, negations: tuple[Negations, Negations], request: Request, text: str) -> Verdict:
        can_tell = self._source.pack and self._target.pack and self._target.pack.descriptor.negation
        verdict = self._meaning.judge(
            linking, negations if can_tell and linking.source.plain != linking.target.plain else None
        )
        if not self._is_dialect and (whole := check_untranslated(linking) or self._language.check(linking)):
            verdict.findings = [whole]
        elif verdict.findings and (self._is_dialect or self._is_attested(request, text, linking)):
            verdict.findings = [finding for finding in verdict.findings if not finding.check.startswith("word-")]
        verdict.findings += check_numbers(linking.source.masked, linking.target.masked)
        return verdict

    def _is_attested(self, request: Request, text: str, linking: Linking) -> bool:
        """Whether several learned files, or a translation of this message in another tense or number, say the same."""
        if self._learned.is_empty:
            return False
        multiplier, stems = self._resources.multiplier, {word.stem for word in linking.target.content}
        is_short = multiplier and len(linking.source.words) <= _LONGEST_MULTIPLIED
        for source in multiplier.variants(request.text) if multiplier and is_short else [request.text]:
            recalled = self._learned.recall(replace(request, text=source), split(source, request.flags))
            # One file may be the catalog under review.
            is_another = recalled and (source != request.text or recalled.features["votes"] > 1)
            if recalled and is_another and {word.stem for word in self._target.read(recalled.text).content} == stems:
                return True
        return False

    def _back(self, linking: Linking, negations: Negations, translation: Message) -> str:
        assert self._back_translator is not None
        supports = linking.supports
        meant = {word: supports[word].sense for word in linking.target.content if supports[word].sense}
        return self._back_translator.write(linking.target.words, meant, negations.marked, translation)

    @cached_property
    def _back_translator(self) -> BackTranslator | None:
        resources, reader = self._resources, self._target.reader
        if resources.target and resources.target.root.code == resources.english.code:
            return None
        forms = reader.vocabulary.forms if isinstance(reader, PackReader) else None
        return BackTranslator(resources.english, resources.target, resources.lexicon, forms, self._learned_gloss)

    def _learned_gloss(self, word: Word) -> str:
        return self._usages.of_target(word).gloss

    def _reads_as(self, word: Word) -> str:
        senses = word.lexeme.senses
        entries = self._usages.english(senses[0].name) if senses else ()
        return entries[0].word if entries else self._learned_gloss(word)


def merged(findings: Sequence[Finding], reviews: Sequence[Review]) -> Review:
    """The review of a message with branches, from the format findings on the whole and a review of each wording."""
    own = (finding for review in reviews for finding in review.findings if finding.check not in FORMAT_CHECKS)
    weakest = min(reviews, key=lambda review: review.agreement)
    links = tuple(dict.fromkeys(link for review in reviews for link in review.links))
    return replace(weakest, findings=tuple(dict.fromkeys([*findings, *own])), back=reviews[-1].back, links=links)


def _links(linking: Linking) -> Iterator[Link]:
    for word in linking.source.content:
        support = linking.supports[word]
        if support.partner is not None and support.strength >= FIRM:
            partner = support.partner
            words = [each for each in linking.target.words if each.term is partner.term] if partner.term else []
            is_term = partner.term is not None and support.sense in partner.term.names
            text = linking.target.masked[words[0].start : words[-1].end] if is_term else partner.text
            yield Link(word.text, text, support.sense, support.origin or "name")


def _recall_and_precision(linking: Linking) -> tuple[float, float]:
    """How much of the source the translation renders, and how much of the translation the source accounts for."""
    source, target, supports = linking.source, linking.target, linking.supports
    said, written = ([supports[word].strength for word in side.content] for side in (source, target))
    recall = sum(said) / len(said) if said else float(source.plain != target.plain)
    return recall, sum(written) / len(written) if written else 1.0


def _signs(linking: Linking, negations: tuple[Negations, Negations], verdict: Verdict) -> dict[str, float]:
    source, target, supports = linking.source, linking.target, linking.supports
    said, written = len(source.content), len(target.content)
    senses = [len(word.lexeme.names) for word in target.content if word.kind == "content"]
    imprints = [imprint_of(side.words, bool(own.spoken)) for side, own in zip((source, target), negations, strict=True)]
    return {
        "by_sense": sum(bool(supports[word].sense) for word in source.content) / (said or 1),
        "weakest": min((supports[word].strength for word in source.content), default=1.0),
        "passed": sum(supports[word].passed for word in source.content) / (said or 1),
        "unread": sum(word.kind == "unknown" for word in target.content) / (written or 1),
        "imprint": imprints[0].similarity(imprints[1]),
        "ambiguity": log1p(sum(senses) / (len(senses) or 1)),
        "source_ambiguity": log1p(sum(len(word.lexeme.names) for word in source.content) / (said or 1)),
        "length_ratio": length_ratio(linking),
        **{f"{kind}_risk": risk for kind, risk in verdict.risks.items()},
        "warnings": float(any(finding.severity == "warning" for finding in verdict.findings)),
    }
