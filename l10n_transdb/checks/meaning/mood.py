"""A command made a report or the other way round, and a question made a statement."""

from collections.abc import Iterator, Sequence

from l10n_transdb.checks.meaning.doubt import Doubt
from l10n_transdb.checks.meaning.linking import FIRM, Linking
from l10n_transdb.reversal.word import Word
from l10n_transdb.text.scripts import IS_WIDE

_FORMS = {
    "command": "a command",
    "done": "a report that it is done",
    "doing": "a report that it is under way",
    "state": "a state",
    "future": "yet to happen",
    "failed": "a report that it failed",
}
_RISKS = {
    ("command", "done"): 0.7,
    ("command", "doing"): 0.52,
    ("done", "command"): 0.65,
    ("done", "doing"): 0.55,
    ("doing", "done"): 0.65,
    ("doing", "command"): 0.35,
    ("state", "command"): 0.55,
    ("future", "done"): 0.55,
    ("failed", "command"): 0.55,
}
_KEPT_OF_A_LABEL = 0.7
_PAST = frozenset(["was", "were", "been", "successfully"])
_OF_REPORTS = _PAST | {"is", "are", "has", "have", "successful", "complete", "failed", "error"}
_NOT_PAST = frozenset(["be", "is", "are", "being", "to", "if", "when", "as"])
_CONDITIONS = frozenset(["if", "when", "whether", "that", "which", "once", "after", "until", "sure"])
_FAILURES = (["could", "not"], ["could", "n't"], ["unable", "to"], ["failed", "to"])
_LONGEST_REPORT = 16


def compare_mood(linking: Linking) -> Iterator[Doubt]:
    source, target = linking.source, linking.target
    yield from _question(linking)
    if not target.language.cues.verbs or not source.content or not source.content[0].lexeme.is_english:
        return
    words = [word for word in source.at(*source.sentences()[0]) if word.kind != "punctuation" and word.key != "please"]
    found = _main_verb(words) if 0 < len(words) <= _LONGEST_REPORT else None
    if found is None or len(target.sentences()) != len(source.sentences()):
        return
    verb, form = found
    partner = linking.supports[verb].partner if linking.strength(verb) >= FIRM else None
    if partner is None or partner.start >= target.sentences()[0][1] or (form == "future" and target.cue("future")):
        return
    if form == "failed" and (target.may_say("can") or target.may_say("past") or linking.doubtful(target)):
        return
    forms = [name for name in ("doing", "done", "command") if target.has_form(name, partner)]
    is_noun = partner.key in partner.lexeme.heads and any(sense.pos == "noun" for sense in partner.lexeme.senses)
    if forms and form not in forms and (not is_noun or IS_WIDE.match(partner.key)):
        kept = (
            _KEPT_OF_A_LABEL if len(source.words) < 2 or (form != "doing" and len(words) < 2) else linking.closeness()
        )
        message = f"'{verb.text}' is {_FORMS[form]}, but '{partner.text}' is {_FORMS[forms[0]]}"
        yield Doubt("mood", _RISKS.get((form, forms[0]), 0.0) * kept, message, [verb], [partner])


def _main_verb(words: Sequence[Word]) -> tuple[Word, str] | None:
    """The verb of an English message of one plain clause, and its form."""
    keys, first = [word.key for word in words], words[0]
    forms, is_before_article = _verb_forms(first), len(words) > 1 and words[1].gloss in ("the", "a", "this", "your")
    if keys[:2] in _FAILURES and len(words) > 2 and words[2].kind == "content":
        return words[2], "failed"
    if forms and (first.pos == "verb" or is_before_article) and (is_before_article or not _is_participle(words[-1])):
        is_verb = first.lexeme.senses[0].pos == "verb" or (len(words) > 1 and words[1].kind == "function")
        is_verb = is_before_article or (is_verb and all(sense.pos != "adj" for sense in first.lexeme.senses))
        if forms == {"base"} and is_verb and _OF_REPORTS.isdisjoint(keys):
            return first, "command"
        if forms == {"ing"} and {"is", "are", "will", "may", "can"}.isdisjoint(keys):
            return first, "doing"
    is_command = forms == {"base"} and first.pos == "verb" and first.lexeme.senses[0].pos == "verb"
    for place, word in enumerate(words):
        if word.kind != "content" or not _is_participle(word):
            continue
        before, after = keys[:place], keys[place + 1 :]
        if before[-2:] == ["will", "be"] and "if" not in keys:
            return word, "future"
        has_subject = any(each.pos == "noun" or each.kind == "part" for each in words[:place])
        is_headline = (has_subject and after in ([], ["successfully"])) or (not before and _counts(words[1:2]))
        is_headline = is_headline and _NOT_PAST.isdisjoint(keys) and not is_command
        if not _CONDITIONS.isdisjoint(before):
            return None
        if is_headline or not _PAST.isdisjoint(before[-2:]) or before[-1:] in (["have"], ["has"]):
            return word, "done"
        if before[-1:] in (["is"], ["are"]) and not after:
            return word, "state"
    return None


def _counts(words: Sequence[Word]) -> bool:
    return any(word.kind in ("part", "number") for word in words)


def _is_participle(word: Word) -> bool:
    forms = _verb_forms(word)
    return "part" in forms and "base" not in forms


def _verb_forms(word: Word) -> set[str]:
    return {form for sense in word.lexeme.senses if sense.pos == "verb" for form in sense.features or ("base",)}


def _question(linking: Linking) -> Iterator[Doubt]:
    source, target = linking.source, linking.target
    for side, other, message in (
        (source, target, "the source asks a question, but the translation makes a statement"),
        (target, source, "the translation asks a question, but the source does not"),
    ):
        is_asked = side.masked.rstrip().endswith(("?", "？")) and "question" in other.language.cues.patterns
        # A setting that says "whether" is often described by a question.
        if is_asked and not other.may_say("question") and not (other is source and source.cue("if")):
            is_stated = other.masked.rstrip().endswith((".", "。", "!", "！"))
            yield Doubt("mood", (0.6 if is_stated else 0.4) * linking.closeness(), message)
