"""The way of one message: split, recall or translate, join, guard, reverse, and judge."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice
from os import PathLike
from pathlib import Path

from l10n_transdb.checks.registry import FORMAT_CHECKS
from l10n_transdb.checks.review import Reviewer
from l10n_transdb.checks.terms import MISSING
from l10n_transdb.confidence.estimator import Estimator
from l10n_transdb.engines.proposer import Proposer
from l10n_transdb.errors import InputError, PackError
from l10n_transdb.model import Pair, Request, Review, Stage, Translation
from l10n_transdb.resources import Resources
from l10n_transdb.syntax.join import join
from l10n_transdb.syntax.message import Message, PartsError
from l10n_transdb.syntax.split import split
from l10n_transdb.text.locales import normalize_language

_MOST_ALTERNATIVES = 3
_Path = str | PathLike[str]


class Translator:
    """Translates texts from one language to another, and reviews anyone's translations of them.

    >>> Translator("ja").translate("_Open File").text
    'ファイルを開く(_O)'
    """

    def __init__(
        self,
        target: str,
        source: str = "en",
        *,
        db: _Path | None = None,
        glossary: _Path | None = None,
        memory: Sequence[Pair] = (),
        register: str | None = None,
        packs: Sequence[_Path] = (),
        stemmers: Sequence[_Path] = (),
    ) -> None:
        if register not in (None, "plain", "polite"):
            raise InputError(f"register is plain or polite, not {register!r}")
        self._resources = resources = Resources(
            normalize_language(source),
            normalize_language(target),
            None if db is None else Path(db),
            None if glossary is None else Path(glossary),
            memory,
            tuple(map(Path, packs)),
            tuple(map(Path, stemmers)),
        )
        self._proposer = Proposer(resources, register)
        self._estimator = Estimator(resources)
        if resources.evidence.is_empty and not (resources.source and resources.target):
            code = resources.language if resources.source else resources.source_language
            raise PackError(
                f"there is no language pack for {code}, and nothing learned. Run `l10n-transdb learn PATH --db FILE`"
                f" on existing translations and pass --db, or start a pack with `l10n-transdb language init {code}`"
            )

    def translate(self, request: Request | str, trace: bool = False) -> Translation:
        """The best translation that passes the guard. With `trace`, it carries its stages and alternatives."""
        request = Request(request) if isinstance(request, str) else request
        try:
            message = split(request.text, request.flags)
        except PartsError as error:
            return Translation("", reason=error.cause)
        stages = [_split_stage(message)] if trace else None
        reasons: list[str] = []
        passing = self._guarded(request, message, stages, reasons)
        first = next(passing, None)
        if first is None:
            return Translation(
                "", reason=reasons[0] if reasons else "no translation was found", stages=tuple(stages or ())
            )
        if stages is None:
            return first
        others = dict.fromkeys(
            other.text for other in islice(passing, 2 * _MOST_ALTERNATIVES) if other.text != first.text
        )
        stages += _review_stages(first)
        return replace(first, alternatives=tuple(others)[:_MOST_ALTERNATIVES], stages=tuple(stages))

    def review(self, request: Request | str, text: str) -> Review:
        """Check a translation's format, read it back, and compare that with the source and the glossary."""
        return self._reviewer.review(Request(request) if isinstance(request, str) else request, text)

    def _guarded(
        self, request: Request, message: Message, stages: list[Stage] | None, reasons: list[str]
    ) -> Iterator[Translation]:
        """The proposals that cannot break at run time, best first; why each other one fell goes into `reasons`.

        One that only lacks a glossary term comes after all others, with its error.
        """
        last_resort: Translation | None = None
        for proposal in self._proposer.proposals(request, message, stages, reasons):
            try:
                text = proposal.written or join(message, proposal.masked, self._proposer.accelerator_style)
            except PartsError as error:
                reasons.append(error.cause)
                continue
            review = self.review(request, text)
            faults = [item for item in review.findings if item.severity == "error"]
            if faults and faults[0].check in FORMAT_CHECKS:
                reasons.append(faults[0].message)
                continue
            # The glossary outranks memory.
            if faults and proposal.recall_signs is not None:
                continue
            expected = self._estimator.confidence(request, message, proposal, text, review)
            translation = Translation(text, expected, proposal.origin, review, unknown=proposal.unknown)
            if not faults:
                yield translation
                continue
            reasons.append(faults[0].message)
            if proposal.renderings and last_resort is None and all(item.check == MISSING for item in faults):
                last_resort = translation
        if last_resort is not None:
            yield last_resort

    @cached_property
    def _reviewer(self) -> Reviewer:
        return Reviewer(self._resources)


def _split_stage(message: Message) -> Stage:
    lines = [f"text: {message.masked.translate({0xE000 + index: f'⟨{index}⟩' for index in range(len(message.parts))})}"]
    lines += [f"⟨{index}⟩ {part.kind} {part.text}" for index, part in enumerate(message.parts)]
    return Stage("split", (*lines, *([f"accelerator {message.accelerator}"] if message.accelerator else [])))


def _review_stages(translation: Translation) -> list[Stage]:
    review = translation.review
    links = (f"{link.source} = {link.target} ({link.sense})" for link in review.links)
    findings = (f"{finding.severity}: {finding.message}" for finding in review.findings)
    return [
        Stage("reverse", (f"back: {review.back}", *links)),
        Stage("check", (f"agreement {review.agreement:.2f}", *findings, f"confidence {translation.confidence:.2f}")),
    ]
