"""Runs every check on one translation: its format, the glossary, and its meaning as it reads back."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

from l10n_transdb.checks.format.suite import check_format
from l10n_transdb.checks.kept_names import mask_kept_names
from l10n_transdb.checks.meaning.chatter import find_chatter
from l10n_transdb.checks.meaning.doubt import DUE, Doubt
from l10n_transdb.checks.meaning.findings import MeaningCheck, foremost
from l10n_transdb.checks.meaning.habits import Habits
from l10n_transdb.checks.meaning.language import LanguageCheck
from l10n_transdb.checks.meaning.linking import FIRM, Linker, Linking
from l10n_transdb.checks.meaning.numbers import check_numbers
from l10n_transdb.checks.meaning.passage import Language
from l10n_transdb.checks.meaning.polarity import Negations, find_negations
from l10n_transdb.checks.meaning.relations import Relations
from l10n_transdb.checks.meaning.risks import KNOWLEDGE, Risks, load_weights
from l10n_transdb.checks.meaning.signs import recall_and_precision, signs_of, unread_signs
from l10n_transdb.checks.meaning.untranslated import english_left, whole_copy
from l10n_transdb.checks.meaning.usage import Usages
from l10n_transdb.checks.meaning.witness import Places, Query, Witnesses
from l10n_transdb.checks.meaning.wording import compare_length
from l10n_transdb.checks.registry import FORMAT_CHECKS
from l10n_transdb.checks.terms import check_terms
from l10n_transdb.model import Finding, Link, Request, Review
from l10n_transdb.resources import Resources
from l10n_transdb.reversal.back import BackTranslator
from l10n_transdb.reversal.reader import PackReader
from l10n_transdb.reversal.word import Word, english_name
from l10n_transdb.syntax.branches.wordings import paired_wordings
from l10n_transdb.syntax.split import Message, PartsError, split, split_like

_KEPT_WHEN_REVERSED = 0.4
"""How much agreement is left to a translation that says the opposite, or has the wrong number or language."""
_REVERSING = frozenset(["negation", "opposite", "numbers", "language"])
_OF_WORDS = frozenset(["wording", "neighbour", "sense", "subject", "substitution", "omission", "addition"])
"""The doubts that do not hold for a dialect, nor for a text that others have written too."""
_SCRIPTED = "|/|"
"""In KDE's catalogs, what follows this is a script."""
_KEYWORDS = re.compile(r"(?:[^;]+;){2,}")
"""A desktop file's search terms, to which translators add freely."""
_RECALL_WEIGHT = 0.7
_LONGEST_TEXT = 5000
_LEAST_SENTENCES = 2000
"""In a smaller database, that a word is absent says nothing."""
_LONGEST_MULTIPLIED = 4

Examined = Review | Callable[[], Review]
"""A review that holds whatever the rest of the catalog says, or the step that asks the catalog and then gives it."""


@dataclass(slots=True)
class _OpenReview:
    request: Request
    text: str
    translation: Message
    linking: Linking
    negations: tuple[Negations, Negations]
    findings: list[Finding]
    doubts: list[Doubt] = field(default_factory=list)


class Reviewer:
    """`risks` replaces the fitted models. A `brief` review has no back-translation, links or signs."""

    def __init__(self, resources: Resources, risks: Risks | None = None, brief: bool = False) -> None:
        self._brief = brief
        self._resources = resources
        code, english = resources.target.code if resources.target else resources.language, resources.english
        self._source = Language(resources.source_language, resources.source_reader, resources.source, english)
        self._target = Language(code, resources.target_reader, resources.target, english)
        self._learned = resources.evidence.database_alone
        self._usages = Usages(self._source, self._target, resources.lexicon, self._learned.database)
        self._linker = Linker(self._usages, Relations(english, resources.lexicon))
        self._witnesses = Witnesses(resources.memory)
        self._habits = Habits(self._witnesses)
        self.knowledge = _knowledge(resources)
        weights = load_weights(self.knowledge) if self.knowledge in KNOWLEDGE else {}
        self._meaning = MeaningCheck(self._usages, risks or Risks(weights), self._reads_as)
        self._language = LanguageCheck(self._target, resources.packs)
        self._is_dialect = resources.source_language.partition("_")[0] == resources.language.partition("_")[0]
        self._tells_negation = bool(resources.source and resources.target and resources.target.descriptor.negation)

    def review(self, request: Request, text: str) -> Review:
        return _finished(self.examine(request, text))

    def review_noting(self, request: Request, text: str) -> tuple[Review, list[Query] | None]:
        """The review, and what it asked of the catalog's other entries. None where it rests on them as a whole."""
        asked: set[tuple[str, ...]] = set()
        self._witnesses.asked = asked
        review = self.review(request, text)
        self._witnesses.asked = None
        return review, None if asked and self.knowledge not in KNOWLEDGE else [*sorted(asked)]

    def examine(self, request: Request, text: str) -> Examined:
        """All that one entry shows by itself."""
        findings = list(check_format(request, text, self._resources.language))
        if wordings := dict.fromkeys(paired_wordings(request, text, self._resources.language)):
            branches = [self.examine(*wording) for wording in wordings]
            whole = partial(_of_branches, findings, branches)
            return whole() if all(isinstance(branch, Review) for branch in branches) else whole
        try:
            message = split(request.text, request.flags)
            translation = split_like(text.partition(_SCRIPTED)[0], message)
        except PartsError:
            return self._unread(findings, "", 0.0)
        if names := (*self._resources.names, *request._catalog.names):
            # A name that the glossary translates is still held to it.
            free = tuple(name for name in names if name.casefold() not in self._glossary_sources)
            message, translation = mask_kept_names(message, translation, free)
        if message.is_time_pattern or not any(map(str.isalpha, message.masked)):
            numbers = [] if message.is_time_pattern else list(check_numbers(message.masked, translation.masked))
            return self._unread(findings + numbers, text.strip(), _KEPT_WHEN_REVERSED if numbers else 1.0)
        if max(len(message.masked), len(translation.masked)) > _LONGEST_TEXT:
            cause = f"the meaning and the terms of a text of over {_LONGEST_TEXT:,} characters are not checked"
            return self._unread([*findings, Finding("limits", "info", cause)], "", 0.0)
        linking = self._link(request, message, translation)
        if self._resources.terms:
            findings += check_terms(self._resources.matcher, linking.source, linking.target)
        opened = _OpenReview(request, text, translation, linking, find_negations(linking, self._usages), findings)
        opened.doubts += self._compare(opened)
        is_open = any(support.strength < FIRM and not support.passed for support in linking.supports.values())
        if not self._is_dialect and (is_open or any(doubt.habit and doubt.risk >= DUE for doubt in opened.doubts)):
            return partial(self._settle, opened)
        return self._conclude(opened)

    def _settle(self, opened: _OpenReview) -> Review:
        """Hear the catalog's other entries."""
        linking = opened.linking
        if not self._witnesses:
            return self._conclude(opened)
        own = self._witnesses.own(linking.source.masked, linking.target.masked)
        self._linker.consult(linking, self._witnesses, own)
        if self.knowledge not in KNOWLEDGE:
            opened.doubts += self._habits.departures(linking, own)
        return self._conclude(opened, own)

    def link(self, request: Request, text: str) -> Linking | None:
        """Only which word renders which. None for a text that is not read."""
        try:
            message = split(request.text, request.flags)
            translation = split_like(text, message)
        except PartsError:
            return None
        if message.is_time_pattern or max(len(message.masked), len(translation.masked)) > _LONGEST_TEXT:
            return None
        linking = self._link(request, message, translation)
        if self._witnesses:
            self._linker.consult(linking, self._witnesses, self._witnesses.own(message.masked, translation.masked))
        return linking

    def _link(self, request: Request, message: Message, translation: Message) -> Linking:
        source, target = self._source.read(message), self._target.read(translation)
        linking = self._linker.link_senses(source, target)
        if self._is_dialect:
            for support in linking.supports.values():
                support.strength = max(support.strength, support.passed)
        elif not all(support.sense for support in linking.supports.values()):
            recalled = self._learned.recall(request, message)
            self._linker.link_usage(linking, recalled is not None and recalled.text == translation.masked)
        return linking

    def _compare(self, opened: _OpenReview) -> Iterator[Doubt]:
        linking = opened.linking
        if _KEYWORDS.fullmatch(linking.source.masked):
            return
        if not self._is_dialect:
            if whole := whole_copy(linking) or self._language.check(linking):
                yield whole
                return
            yield from english_left(linking, self._usages)
        if linking.source.plain != linking.target.plain:
            yield from compare_length(linking)
            yield from find_chatter(linking)
            yield from self._meaning.compare(linking, opened.negations if self._tells_negation else None)

    def _conclude(self, opened: _OpenReview, own: Places | None = None) -> Review:
        """`own` are the entries of the catalog that are this one, if the others are to be heard."""
        linking, doubts = opened.linking, opened.doubts
        is_copy = bool(doubts) and doubts[0].kind == "copied"
        if self.knowledge in KNOWLEDGE and not is_copy and not _KEYWORDS.fullmatch(linking.source.masked):
            doubts += self._meaning.weigh(linking)
        for doubt in doubts:
            if own is not None:
                self._habits.excuse(doubt, own)
            is_of_words = doubt.risk >= DUE and doubt.kind in _OF_WORDS
            if is_of_words and (self._is_dialect or self._is_attested(opened.request, opened.text, linking)):
                doubt.risk *= DUE
        named = doubts[0] if is_copy else foremost(doubts)
        numbers = list(check_numbers(linking.source.masked, linking.target.masked))
        doubts += (Doubt("numbers", 0.9, finding.message) for finding in numbers)
        found = [named.finding(), *numbers] if named and not (numbers and named.kind == "numbers") else numbers
        recall, precision = recall_and_precision(linking)
        agreement = recall * (_RECALL_WEIGHT + (1 - _RECALL_WEIGHT) * precision)
        if any(finding.check in _REVERSING for finding in found):
            agreement *= _KEPT_WHEN_REVERSED
        if self._brief:
            return Review((*opened.findings, *found), agreement=agreement)
        back = self._back(opened) if self._back_translator else opened.text.strip()
        signs = signs_of(linking, opened.negations, doubts)
        return Review((*opened.findings, *found), back, tuple(_links(linking)), agreement, signs)

    def _unread(self, findings: list[Finding], back: str, agreement: float) -> Review:
        return Review(tuple(findings), back, (), agreement, {} if self._brief else unread_signs(agreement))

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
            if recalled and is_another and self._stems(recalled.text) == stems:
                return True
        return False

    def _stems(self, masked: str) -> set[str]:
        return {word.stem for word in self._target.reader.read(masked) if word.carries_meaning}

    def _back(self, opened: _OpenReview) -> str:
        assert self._back_translator is not None
        linking, supports = opened.linking, opened.linking.supports
        meant = {word: supports[word].sense for word in linking.target.content if supports[word].sense}
        return self._back_translator.write(linking.target.words, meant, opened.negations[1].marked, opened.translation)

    @cached_property
    def _glossary_sources(self) -> frozenset[str]:
        return frozenset(term.source.casefold() for term in self._resources.terms)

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
        return entries[0].word if entries else english_name(senses[0].name) if senses else self._learned_gloss(word)


def merged(findings: Sequence[Finding], reviews: Sequence[Review]) -> Review:
    """The review of a message with branches, from the format findings on the whole and a review of each wording."""
    own = (finding for review in reviews for finding in review.findings if finding.check not in FORMAT_CHECKS)
    weakest = min(reviews, key=lambda review: review.agreement)
    links = tuple(dict.fromkeys(link for review in reviews for link in review.links))
    return replace(weakest, findings=tuple(dict.fromkeys([*findings, *own])), back=reviews[-1].back, links=links)


def _of_branches(findings: Sequence[Finding], branches: Sequence[Examined]) -> Review:
    return merged(findings, list(map(_finished, branches)))


def _finished(examined: Examined) -> Review:
    return examined if isinstance(examined, Review) else examined()


def _knowledge(resources: Resources) -> str:
    """What the target language is known from: one of KNOWLEDGE, or "none"."""
    database = resources.evidence.database_alone.database
    if resources.source is None or resources.target is None:
        return "none" if database is None else "learned"
    return "both" if database is not None and database.sentence_count >= _LEAST_SENTENCES else "pack"


def _links(linking: Linking) -> Iterator[Link]:
    for word in linking.source.content:
        support = linking.supports[word]
        if support.partner is not None and support.strength >= FIRM:
            partner = support.partner
            words = [each for each in linking.target.words if each.term is partner.term] if partner.term else []
            is_term = partner.term is not None and support.sense in partner.term.names
            text = linking.target.masked[words[0].start : words[-1].end] if is_term else partner.text
            yield Link(word.text, text, support.sense, support.origin or "name")
