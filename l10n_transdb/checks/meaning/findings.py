"""Says in plain words where a translation's meaning departs from its source's."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from l10n_transdb.checks.meaning.linking import Linking
from l10n_transdb.checks.meaning.polarity import Negations, link_negated_opposite, negation_signs, opposites
from l10n_transdb.checks.meaning.risks import Risks
from l10n_transdb.checks.meaning.usage import Usages
from l10n_transdb.checks.meaning.wording import Doubts, lost_sentences, stray_clause, weigh_wording, worst
from l10n_transdb.model import Finding
from l10n_transdb.reversal.word import Word

DUE = 0.5
_MOST_NAMED = 4
_LEAST_CHANCE = 0.12
_LONGEST_QUOTE = 60


@dataclass(slots=True)
class Verdict:
    findings: list[Finding]
    risks: dict[str, float]
    """The chance of each kind of mistake, from 0 to 1."""


class MeaningCheck:
    """`reads_as` gives the English for a word of the translation."""

    def __init__(self, usages: Usages, risks: Risks, reads_as: Callable[[Word], str]) -> None:
        self._usages, self._risks, self._reads_as = usages, risks, reads_as

    def judge(self, linking: Linking, negations: tuple[Negations, Negations] | None) -> Verdict:
        """`negations` are those of the source and of the translation, if the packs of both can tell."""
        verdict = Verdict([], dict.fromkeys(("wording", "negation", "sentence"), 0.0))
        verdict.findings += self._opposites(linking, negations)
        if negations and not verdict.findings:
            verdict.findings += self._negation(linking, *negations, verdict)
        verdict.findings += self._sentences(linking, verdict)
        doubts = weigh_wording(linking, self._usages, self._risks)
        if doubts.signs:
            verdict.risks["wording"] = self._risks.of("wording", doubts.signs)
        # What one finding explains is not reported again as words lost.
        if verdict.risks["wording"] >= DUE and not verdict.findings:
            verdict.findings.append(self._wording(linking, doubts))
        return verdict

    def _opposites(self, linking: Linking, negations: tuple[Negations, Negations] | None) -> Iterator[Finding]:
        if negations and len(negations[0].spoken) != len(negations[1].spoken):
            link_negated_opposite(linking, *negations, self._usages)
            return
        for word, other, reads in opposites(linking, self._usages):
            said = [each for each in linking.source.words if each is word or (word.term and each.term is word.term)]
            message = f"source says '{linking.source.quote(said).lower()}', translation reads back as '{reads}'"
            yield Finding("opposite", "warning", message, _texts(said), (other.text,))
            return

    def _negation(self, linking: Linking, source: Negations, target: Negations, verdict: Verdict) -> Iterator[Finding]:
        for model, signs in negation_signs(linking, source, target, self._usages):
            risk = self._risks.of(model, signs)
            verdict.risks["negation"] = max(verdict.risks["negation"], risk)
            if risk < DUE:
                continue
            if model == "lost-negation":
                words = _texts(source.spoken or source.implied)
                message = f"source says '{words[0]}', but the translation has no such negation"
                yield Finding("negation", "warning", message, words)
            else:
                words = _texts(target.spoken or target.implied)
                message = f"the translation is negated by '{words[0]}', but the source is not"
                yield Finding("negation", "warning", message, (), words)

    def _sentences(self, linking: Linking, verdict: Verdict) -> Iterator[Finding]:
        source, target = linking.source, linking.target
        for model, side, other in (("lost-sentence", source, target), ("added-sentence", target, source)):
            weighed = [(self._risks.of(model, signs), words) for words, signs in lost_sentences(linking, side, other)]
            risk, words = max(weighed, key=lambda item: item[0], default=(0.0, ()))
            verdict.risks["sentence"] = max(verdict.risks["sentence"], risk)
            if risk < DUE:
                words = stray_clause(linking, side, other)
            if words:
                text = side.quote(words)
                quote = text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE].rstrip() + "…"
                marked = _texts([word for word in words if word.carries_meaning])
                if side is source:
                    yield Finding("sentence", "warning", f"the translation leaves out '{quote}'", marked)
                else:
                    yield Finding("sentence", "warning", f"nothing in the source says '{quote}'", (), marked)

    def _wording(self, linking: Linking, doubts: Doubts) -> Finding:
        least = min(_LEAST_CHANCE, max([*doubts.lost.values(), *doubts.added.values()]))
        lost, added = worst(doubts.lost, least), worst(doubts.added, least)
        said = _listed([f"'{word.text}'" for word in lost])
        reads = _listed([self._described(word) for word in added])
        if lost and added:
            name, message = "word-replaced", f"source says {said}, translation reads back as {reads}"
        elif lost:
            name, message = "word-lost", f"source says {said}, but nothing in the translation reads back as that"
        else:
            name, message = "word-added", f"the translation adds {reads}"
        return Finding(name, "warning", message, _texts(lost), _texts(added))

    def _described(self, word: Word) -> str:
        english = self._reads_as(word)
        return f"'{english}' ({word.text})" if english and english.lower() != word.key else f"'{word.text}'"


def _texts(words: Sequence[Word]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(word.text for word in words))


def _listed(texts: Sequence[str]) -> str:
    texts = list(dict.fromkeys(texts))
    more = f" and {len(texts) - _MOST_NAMED} more" if len(texts) > _MOST_NAMED else ""
    return ", ".join(texts[:_MOST_NAMED]) + more
