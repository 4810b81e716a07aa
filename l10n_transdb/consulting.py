"""Which messages an outside engine is asked, and when its answer takes the place of the offline one."""

from collections.abc import Sequence
from dataclasses import replace

from l10n_transdb.engines.outside.connection import Connection
from l10n_transdb.engines.outside.proposing import ServiceEngine
from l10n_transdb.engines.outside.service import NO_ANSWER, Objection
from l10n_transdb.engines.protocol import Analysed, Forms, Offer
from l10n_transdb.judge import Judge, best_of
from l10n_transdb.model import OutsideEngine, Translation
from l10n_transdb.resources import Resources

_NEVER_SENT = ("memory", "copy", "cldr")
"""The origins of a person's exact translation, and of a text without words."""
_CLEARLY_BETTER = 0.5
"""By how much more confidence the offline draft displaces a faultless answer of the engine that the user chose."""


class Consultant:
    """Given a connection, it leaves a failure there for the run to report. Given an engine, it raises one."""

    def __init__(self, engine: OutsideEngine | Connection, resources: Resources, register: str, judge: Judge) -> None:
        self._raises = isinstance(engine, OutsideEngine)
        self._connection = Connection(engine) if isinstance(engine, OutsideEngine) else engine
        self._engine = ServiceEngine(self._connection, resources, register)
        self._below = self._connection.choice.below
        self._judge = judge

    def improved(self, batch: Sequence[Forms], offline: Sequence[list[Translation]]) -> list[list[Translation]]:
        """An answer that fails a check is asked again once, with the finding. If that fails too, `offline` stands."""
        chosen = list(offline)
        places = [place for place, forms in enumerate(batch) if self._is_wanted(forms, offline[place])]
        objections: list[Objection] = []
        for _ in range(2):
            asked, offers = places, self._engine.propose([batch[place] for place in places], objections)
            places, objections = [], []
            for place, offered in zip(asked, offers, strict=True):
                if not all(offered):
                    continue
                answers = [self._rated(*form) for form in zip(batch[place], offered, strict=True)]
                if fault := next(filter(None, map(_fault, answers)), ""):
                    chosen[place] = [self._refused(text, fault) for text in offline[place]]
                    if fault != NO_ANSWER:
                        places.append(place)
                        objections.append(Objection([answer.text for answer in answers], fault))
                else:
                    chosen[place] = _better(answers, offline[place])
        if self._raises:
            self._connection.raise_failure()
        return chosen

    def _is_wanted(self, forms: Forms, offline: Sequence[Translation]) -> bool:
        message = forms[-1].message
        # Such as a size, "%1x%2": an engine would take the letter for a word, or for part of a placeholder.
        is_notation = len(message.parts) > 1 and sum(map(str.isalpha, message.masked)) <= 1
        if message.is_time_pattern or all(e.text and (is_notation or e.origin in _NEVER_SENT) for e in offline):
            return False
        return self._below is None or min(each.confidence for each in offline) < self._below

    def _rated(self, source: Analysed, offer: Offer) -> Translation:
        answer = self._judge.choose(source, [(self._engine.name, offer)])
        source.trace(self._engine.name, filter(None, [answer.text, _fault(answer)]))
        return answer

    def _refused(self, offline: Translation, fault: str) -> Translation:
        note = f"{self._engine.name}: {fault}"
        if offline.text:
            return replace(offline, notes=(*offline.notes, f"not taken from {note}"))
        return replace(offline, origin=self._engine.name, reason=note)


def _fault(answer: Translation) -> str:
    return answer.reason or next((each.message for each in answer.review.findings if each.severity != "info"), "")


def _better(answers: list[Translation], offline: list[Translation]) -> list[Translation]:
    """All forms of a plural come from one engine, so that they use the same words."""
    ours, theirs = (min(form.confidence for form in forms) for forms in (offline, answers))
    rivals = (offline, answers) if ours - theirs > _CLEARLY_BETTER else (answers, offline)
    return [best_of([form for form in forms if form.text]) for forms in zip(*rivals, strict=True)]
