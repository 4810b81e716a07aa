"""Gathers the doubts about a translation, and says in plain words where its meaning departs from its source's."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from l10n_transdb.checks.meaning.contrast import contrast_doubt, find_contrasts
from l10n_transdb.checks.meaning.doubt import CHECK_OF_KIND, DUE, Doubt
from l10n_transdb.checks.meaning.linking import Linking
from l10n_transdb.checks.meaning.mood import compare_mood
from l10n_transdb.checks.meaning.numbers import compare_signs, compare_small_numbers, compare_units
from l10n_transdb.checks.meaning.phrases import one_sided, other_subject, substitution
from l10n_transdb.checks.meaning.polarity import (
    Negations,
    moved_negation,
    negation_signs,
    spend_negation,
    with_and_without,
)
from l10n_transdb.checks.meaning.relations import OPPOSITE
from l10n_transdb.checks.meaning.risks import Risks
from l10n_transdb.checks.meaning.roles import compare_roles
from l10n_transdb.checks.meaning.senses import wrong_senses
from l10n_transdb.checks.meaning.structure import compare_cues
from l10n_transdb.checks.meaning.usage import Usages
from l10n_transdb.checks.meaning.wording import lost_sentences, weigh_wording, worst
from l10n_transdb.reversal.word import Word

_MOST_NAMED = 4
_LEAST_CHANCE = 0.12
_ORDER = list(CHECK_OF_KIND)


class MeaningCheck:
    """`reads_as` gives the English for a word of the translation."""

    def __init__(self, usages: Usages, risks: Risks, reads_as: Callable[[Word], str]) -> None:
        self._usages, self._risks, self._reads_as = usages, risks, reads_as

    def compare(self, linking: Linking, negations: tuple[Negations, Negations] | None) -> Iterator[Doubt]:
        """What the two texts show by themselves. `negations` are theirs, if the packs of both can tell."""
        for found in sorted(find_contrasts(linking), key=lambda found: -found.risk):
            support = linking.supports.get(found.word)
            is_linked = support and support.sense and support.partner is found.other
            if found.kind != OPPOSITE or not (negations and (is_linked or spend_negation(linking, *negations, found))):
                yield contrast_doubt(linking, found)
        if negations:
            yield from self._negation(linking, *negations)
            yield from with_and_without(linking)
            yield from moved_negation(linking, *negations)
        yield from wrong_senses(linking, self._usages)
        yield from compare_cues(linking)
        yield from compare_mood(linking)
        yield from compare_roles(linking)
        for compare in (compare_signs, compare_units, compare_small_numbers):
            yield from compare(linking.source, linking.target)

    def weigh(self, linking: Linking) -> Iterator[Doubt]:
        """What is lost or added, which depends on all that speaks for each word."""
        yield from self._sentences(linking)
        for side, risk, words in one_sided(linking):
            doubt = self._wording(risk, words, ()) if side is linking.source else self._wording(risk, (), words)
            yield (
                replace(doubt, kind="omission") if side is linking.source else replace(doubt, kind="addition", habit=2)
            )
        yield from other_subject(linking)
        if found := substitution(linking):
            yield replace(self._wording(*found), kind="substitution", habit=1)
        unlinked = weigh_wording(linking, self._usages, self._risks)
        if unlinked.lost or unlinked.added:
            risk = self._risks.of("wording", unlinked.signs)
            least = min(_LEAST_CHANCE, max([*unlinked.lost.values(), *unlinked.added.values()]))
            lost, added = worst(unlinked.lost, least), worst(unlinked.added, least)
            yield self._wording(risk, lost, added) if risk >= DUE else Doubt("wording", risk, "")

    def _negation(self, linking: Linking, source: Negations, target: Negations) -> Iterator[Doubt]:
        for model, signs in negation_signs(linking, source, target, self._usages):
            risk = self._risks.of(model, signs) * (linking.brevity() if source.marked and target.marked else 1.0)
            if model == "lost-negation":
                words = source.spoken or source.implied
                message = f"source says '{words[0].text}', but the translation has no such negation"
                yield Doubt("negation", risk, message, words)
            else:
                words = target.spoken or target.implied
                message = f"the translation is negated by '{words[0].text}', but the source is not"
                yield Doubt("negation", risk, message, (), words)

    def _sentences(self, linking: Linking) -> Iterator[Doubt]:
        source, target = linking.source, linking.target
        for model, side, other in (("lost-sentence", source, target), ("added-sentence", target, source)):
            weighed = [(self._risks.of(model, signs), words) for words, signs in lost_sentences(linking, side, other)]
            risk, words = max(weighed, key=lambda item: item[0], default=(0.0, ()))
            if words:
                quote, marked = side.quote(words, short=True), [word for word in words if word.carries_meaning]
                if side is source:
                    yield Doubt("sentence", risk, f"the translation leaves out '{quote}'", marked)
                else:
                    yield Doubt("sentence", risk, f"nothing in the source says '{quote}'", (), marked)

    def _wording(self, risk: float, lost: Sequence[Word], added: Sequence[Word]) -> Doubt:
        said = _listed([f"'{word.text}'" for word in lost])
        reads = _listed([self._described(word) for word in added])
        if lost and added:
            name, message = "word-replaced", f"source says {said}, translation reads back as {reads}"
        elif lost:
            name, message = "word-lost", f"source says {said}, but nothing in the translation reads back as that"
        else:
            name, message = "word-added", f"the translation adds {reads}"
        return Doubt("wording", risk, message, lost, added, int(len(added) == 1 >= len(lost)), name)

    def _described(self, word: Word) -> str:
        english = self._reads_as(word)
        return f"'{english}' ({word.text})" if english and english.lower() != word.key else f"'{word.text}'"


def foremost(doubts: Sequence[Doubt]) -> Doubt | None:
    """The one doubt to report: what it explains is not reported again as words lost."""
    due = (doubt for doubt in doubts if doubt.risk >= DUE)
    return min(due, key=lambda doubt: (_ORDER.index(doubt.kind), -doubt.risk), default=None)


def _listed(texts: Sequence[str]) -> str:
    texts = list(dict.fromkeys(texts))
    more = f" and {len(texts) - _MOST_NAMED} more" if len(texts) > _MOST_NAMED else ""
    return ", ".join(texts[:_MOST_NAMED]) + more
