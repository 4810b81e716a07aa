"""The way of a batch: split, propose, guard, read back, judge."""

from collections.abc import Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from l10n_transdb.composite import translate_attributes, translate_branches
from l10n_transdb.engines.cluster import ClusterEngine, has_grammar
from l10n_transdb.engines.memory import MemoryEngine
from l10n_transdb.engines.phrases import PhraseEngine
from l10n_transdb.engines.protocol import Analysed, Engine, Forms, Offer, Refusal
from l10n_transdb.errors import InputError, PackError, TransdbError
from l10n_transdb.judge import Judge, failure
from l10n_transdb.model import OutsideEngine, Pair, Request, Review, Translation
from l10n_transdb.resources import Resources
from l10n_transdb.syntax.branches.wordings import notation_of
from l10n_transdb.syntax.faults import source_fault
from l10n_transdb.syntax.message import PartsError
from l10n_transdb.syntax.split import split
from l10n_transdb.text.locales import normalize_language, register_in
from l10n_transdb.trace import review_stages, split_stage

if TYPE_CHECKING:
    from l10n_transdb.engines.outside.connection import Connection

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
        names: Sequence[str] = (),
        engine: "OutsideEngine | Connection | None" = None,
        _shared: dict[str, Any] | None = None,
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
            (names,) if isinstance(names, str) else tuple(names),
            {} if _shared is None else _shared,
        )
        register = register or register_in(resources.language)
        drafter = (ClusterEngine if has_grammar(resources) else PhraseEngine)(resources, register)
        self._engines: list[Engine] = [MemoryEngine(resources.evidence), drafter]
        self._judge = Judge(resources)
        self._consultant = None
        if engine is not None:
            from l10n_transdb.consulting import Consultant

            self._consultant = Consultant(engine, resources, drafter.register, self._judge)
        elif resources.evidence.is_empty and not (resources.source and resources.target):
            code = resources.language if resources.source else resources.source_language
            raise PackError(
                f"there is no language pack for {code}, and nothing learned. Name an --engine, run"
                f" `l10n-transdb learn PATH --db FILE` on existing translations and pass --db, or start a pack with"
                f" `l10n-transdb language init {code}`"
            )

    def translate(self, request: Request | str, trace: bool = False) -> Translation:
        """The best translation that passes the guard. With `trace`, it carries its stages and alternatives."""
        return self.translate_batch([[Request(request) if isinstance(request, str) else request]], trace)[0][0]

    def review(self, request: Request | str, text: str) -> Review:
        """Check a translation's format, read it back, and compare that with the source and the glossary."""
        return self._judge.reviewer.review(Request(request) if isinstance(request, str) else request, text)

    def translate_batch(self, messages: Sequence[Sequence[Request]], trace: bool = False) -> list[list[Translation]]:
        """A translation for each form of each message. Not part of the public API."""
        analysed = [_analysed(requests, trace) for requests in messages]
        batch = [forms for forms in analysed if not isinstance(forms, Refusal)]
        chosen = self._offline(batch)
        answers = iter(self._consultant.improved(batch, chosen) if self._consultant else chosen)
        return [
            [Translation("", reason=forms.reason)] * len(requests)
            if isinstance(forms, Refusal)
            else list(map(_traced, forms, next(answers)))
            for requests, forms in zip(messages, analysed, strict=True)
        ]

    def _offline(self, batch: Sequence[Forms]) -> list[list[Translation]]:
        offers = [(engine.name, _offers(engine, batch)) for engine in self._engines]
        return [
            [
                self._choose(source, [(name, offered[place][form]) for name, offered in offers])
                for form, source in enumerate(forms)
            ]
            for place, forms in enumerate(batch)
        ]

    def _choose(self, source: Analysed, offers: list[tuple[str, Offer]]) -> Translation:
        if notation := notation_of(source.request):
            languages = self._resources.source_language, self._resources.language
            return translate_branches(source, notation, languages, self._inner)
        return translate_attributes(source, self._judge.choose(source, offers), self._inner)

    def _inner(self, request: Request) -> Translation:
        """For a text inside a message. An outside engine gets the whole message instead."""
        forms = _analysed([request], False)
        return Translation("", reason=forms.reason) if isinstance(forms, Refusal) else self._offline([forms])[0][0]


def _analysed(requests: Sequence[Request], trace: bool) -> Forms | Refusal:
    try:
        messages = [split(request.text, request.flags) for request in requests]
    except PartsError as error:
        return Refusal(error.cause)
    if fault := next(filter(None, map(source_fault, requests, messages)), ""):
        return Refusal(fault)
    return [
        Analysed(request, message, [split_stage(message)] if trace else None)
        for request, message in zip(requests, messages, strict=True)
    ]


def _offers(engine: Engine, batch: Sequence[Forms]) -> Sequence[Sequence[Offer]]:
    """An engine that fails on a batch leaves it to the others."""
    try:
        return engine.propose(batch)
    except TransdbError:
        raise
    except Exception as error:
        return [[[Refusal(failure(engine.name, error))]] * len(forms) for forms in batch]


def _traced(source: Analysed, translation: Translation) -> Translation:
    if source.stages is None:
        return translation
    return replace(translation, stages=(*source.stages, *(review_stages(translation) if translation.text else ())))
