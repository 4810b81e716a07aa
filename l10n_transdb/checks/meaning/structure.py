"""Quantifiers, bounds, modals, tense and mood, compared by the cues that both packs declare."""

from collections.abc import Iterator
from typing import NamedTuple

from l10n_transdb.checks.meaning.doubt import Doubt
from l10n_transdb.checks.meaning.linking import FIRM, Linking
from l10n_transdb.checks.meaning.passage import Passage
from l10n_transdb.model import Span
from l10n_transdb.reversal.word import Word
from l10n_transdb.text.scripts import IS_WIDE


class _Conflict(NamedTuple):
    """The source has `said` and the translation `written`, and neither has the other's, nor what is akin to it."""

    said: str
    written: str
    kind: str
    risk: float


def _both_ways(one: str, other: str, kind: str, risk: float) -> tuple[_Conflict, _Conflict]:
    return _Conflict(one, other, kind, risk), _Conflict(other, one, kind, risk)


_CONFLICTS = (
    *_both_ways("on", "off", "opposite", 0.9),
    *_both_ways("before", "after", "opposite", 0.8),
    *_both_ways("always", "never", "opposite", 0.9),
    *_both_ways("if", "unless", "opposite", 0.6),
    *_both_ways("at-least", "at-most", "quantifier", 0.9),
    *_both_ways("at-least", "less-than", "quantifier", 0.8),
    *_both_ways("at-most", "more-than", "quantifier", 0.8),
    *_both_ways("more-than", "less-than", "quantifier", 0.8),
    *_both_ways("all", "some", "quantifier", 0.75),
    *_both_ways("all", "only", "quantifier", 0.7),
    *_both_ways("only", "also", "quantifier", 0.7),
    *_both_ways("and", "or", "quantifier", 0.53),
    *_both_ways("must", "can", "mood", 0.7),
    *_both_ways("must", "might", "mood", 0.6),
    *_both_ways("must-not", "need-not", "mood", 0.75),
    *_both_ways("past", "future", "mood", 0.65),
)
_AKIN = {
    "at-least": ("more-than",),
    "more-than": ("at-least",),
    "at-most": ("less-than",),
    "less-than": ("at-most",),
    "must": ("should",),
    "can": ("might",),
    "might": ("can",),
    "always": ("all",),
    "before": ("until",),
    "unless": ("until", "only"),
}
_TURNED_BY_NEGATION = frozenset(["and", "or", "if", "unless", "more-than", "less-than"])
_NEEDED = {"only": 0.56, "all": 0.52, "at-least": 0.56, "at-most": 0.45, "never": 0.3, "might": 0.4, "always": 0.45}
"""The risk where one of these is lost or added and all else is as in the source."""
_FORMS = {
    "future": "yet to happen",
    "command": "a command",
    "done": "a report that it is done",
    "doing": "a report that it is under way",
}
_FORM_RISKS = {
    ("command", "done"): 0.7,
    ("command", "doing"): 0.52,
    ("done", "command"): 0.65,
    ("done", "doing"): 0.55,
    ("doing", "done"): 0.65,
    ("doing", "command"): 0.35,
    ("future", "done"): 0.55,
}
_PAST_AUXILIARIES = frozenset(["was", "were", "been"])
_OF_REPORTS = _PAST_AUXILIARIES | {"is", "are", "has", "have", "successful", "complete", "failed", "error"}
_LONGEST_REPORT = 12


def compare_cues(linking: Linking) -> Iterator[Doubt]:
    source, target = linking.source, linking.target
    is_negated = bool(source.negations or target.negations)
    shared = source.language.cues.patterns.keys() & target.language.cues.patterns.keys()
    for conflict in _CONFLICTS:
        said = source.cue(conflict.said)
        if not said or not {conflict.said, conflict.written} <= shared or not (written := target.cue(conflict.written)):
            continue
        if _may_say(target, conflict.said) or _may_say(source, conflict.written):
            continue
        risk = conflict.risk
        if is_negated and {conflict.said, conflict.written} <= _TURNED_BY_NEGATION:
            is_alike = len(source.negations) == len(target.negations) and conflict.said.endswith("than")
            risk *= 1.0 if is_alike else 0.5
        if "than" in conflict.said + conflict.written and len(source.negations) != len(target.negations):
            continue
        if conflict.kind == "mood" and (source.cue("only") or len(source.sentences()) > 1):
            risk *= 0.8
        reads = f"'{conflict.written.replace('-', ' ')}' ({_text(target, written[0])})"
        message = f"source says '{_text(source, said[0])}', translation reads back as {reads}"
        if conflict.said in ("past", "future"):
            risk *= 1.0 if len(source.sentences()) == 1 and "," not in source.masked and not source.cue("if") else 0.6
            message = f"the source is in the {conflict.said}, the translation in the {conflict.written}"
        yield Doubt(conflict.kind, risk * linking.closeness(), message, source.at(*said[0]), target.at(*written[0]))
    for name in _NEEDED.keys() & shared:
        yield from _lost_or_added(linking, name)
    yield from _question(linking)


def compare_mood(linking: Linking) -> Iterator[Doubt]:
    """A command made a report, or the other way round."""
    source, target = linking.source, linking.target
    found = _main_verb(source) if target.language.cues.verbs and len(source.content) <= _LONGEST_REPORT else None
    if found is None:
        return
    verb, form = found
    partner = linking.supports[verb].partner
    if partner is None or linking.strength(verb) < FIRM or len(target.sentences()) > 1:
        return
    if form == "future" and target.cue("future"):
        return
    forms = [name for name in ("doing", "done", "command") if target.has_form(name, partner)]
    is_noun = partner.key in partner.lexeme.heads and any(sense.pos == "noun" for sense in partner.lexeme.senses)
    if forms and form not in forms and (not is_noun or IS_WIDE.match(partner.key)):
        is_label = form != "doing" and sum(word.kind != "punctuation" for word in source.words) < 2
        risk = _FORM_RISKS.get((form, forms[0]), 0.0) * (0.7 if is_label else linking.closeness())
        message = f"'{verb.text}' is {_FORMS[form]}, but '{partner.text}' is {_FORMS[forms[0]]}"
        yield Doubt("mood", risk, message, [verb], [partner])


def _main_verb(source: Passage) -> tuple[Word, str] | None:
    """The verb of an English message of one plain clause, and whether that is a command or a report."""
    words = [word for word in source.words if word.kind != "punctuation" and word.key != "please"]
    if not words or len(source.sentences()) > 1 or not any(word.lexeme.is_english for word in words):
        return None
    first, keys = words[0], {word.key for word in words}
    forms = _verb_forms(first)
    if first.lexeme.senses and first.pos == "verb" and not any("part" in _verb_forms(word) for word in words[-1:]):
        is_verb = first.lexeme.senses[0].pos == "verb" or (len(words) > 1 and words[1].kind != "content")
        if forms == {"base"} and is_verb and keys.isdisjoint(_OF_REPORTS):
            return first, "command"
        if forms == {"ing"} and keys.isdisjoint(("is", "are", "will", "may", "can")):
            return first, "doing"
    for place, word in enumerate(words):
        is_participle = "part" in _verb_forms(word) and "base" not in _verb_forms(word)
        before = [each.key for each in words[:place]]
        if is_participle and before[-2:] == ["will", "be"] and "if" not in keys:
            return word, "future"
        if is_participle and (before == ["successfully"] or (not before and words[1:] and words[1].kind == "part")):
            return word, "done"
    if not keys.isdisjoint(("be", "is", "are", "being", "to", "if", "when", "as")) and keys.isdisjoint(
        _PAST_AUXILIARIES
    ):
        return None
    verbs = [word for word in source.content if "part" in _verb_forms(word) and "base" not in _verb_forms(word)]
    for verb in verbs[-1:] if not (forms == {"base"} and first.pos == "verb") else ():
        after = [word.key for word in words[words.index(verb) + 1 :]]
        before = {word.key for word in words[: words.index(verb)]}
        has_subject = any(word.pos == "noun" or word.kind == "part" for word in words[: words.index(verb)])
        if (has_subject and after in ([], ["successfully"])) or not before.isdisjoint(
            _PAST_AUXILIARIES | {"successfully"}
        ):
            return verb, "done"
    return None


def _verb_forms(word: Word) -> set[str]:
    return {form for sense in word.lexeme.senses if sense.pos == "verb" for form in sense.features or ("base",)}


def _lost_or_added(linking: Linking, name: str) -> Iterator[Doubt]:
    source, target = linking.source, linking.target
    for side, other in ((source, target), (target, source)):
        # An unexplained word on the other side may be what says it.
        if not (spans := side.cue(name)) or _may_say(other, name) or linking.unexplained(other):
            continue
        words, text = side.at(*spans[0]), _text(side, spans[0])
        if any(linking.strength(word) >= FIRM for word in words) or len(other.negations) != len(side.negations):
            continue
        kind = "mood" if name == "might" else "quantifier"
        if side is source:
            yield Doubt(
                kind,
                _NEEDED[name] * linking.closeness(),
                f"source says '{text}', but the translation does not",
                words,
                (),
            )
        else:
            yield Doubt(
                kind,
                _NEEDED[name] * linking.closeness(),
                f"the translation adds '{name.replace('-', ' ')}' ({text})",
                (),
                words,
            )


def _question(linking: Linking) -> Iterator[Doubt]:
    source, target = linking.source, linking.target
    for side, other, message in (
        (source, target, "the source asks a question, but the translation makes a statement"),
        (target, source, "the translation asks a question, but the source does not"),
    ):
        is_asked = side.masked.rstrip().endswith(("?", "？")) and "question" in other.language.cues.patterns
        if is_asked and not _may_say(other, "question") and not (other is source and source.cue("if")):
            is_stated = other.masked.rstrip().endswith((".", "。", "!", "！"))
            yield Doubt("mood", (0.6 if is_stated else 0.4) * linking.closeness(), message)


def _may_say(side: Passage, name: str) -> bool:
    return any(side.cue(each) or side.has_loosely(each) for each in (name, *_AKIN.get(name, ())))


def _text(side: Passage, span: Span) -> str:
    return side.quote(words).lower() if (words := side.at(*span)) else ""
