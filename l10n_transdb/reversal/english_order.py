"""Puts glosses into English word order, clause by clause, by a few rules that need no parse."""

import re
from typing import NamedTuple


class Gloss(NamedTuple):
    text: str
    role: str
    lemma: str = ""
    form: str = ""


_NOUNS = ("noun", "owner", "action")
_VERB_GROUP = ("auxiliary", "negation")
_MARKERS = ("subject", "object", "preposition")
_BOUNDARIES = frozenset(",.;:!?()…") | {"..."}
_SPACING = re.compile(r" (?=[,.;:!?)\]…](?!\w))|(?<=[(\[]) |(?<=\w) (?=[-/] \w)|(?<=\w [-/]) (?=\w)")
_QUOTED = re.compile(r'" ([^"]*?) "')
_MODALS = ("can", "could", "will", "would", "must", "may", "should")
_SUPPORT = {"past": "did not", "third": "does not", "": "do not"}


def in_english_order(glosses: list[Gloss], verb_last: bool) -> str:
    """
    >>> roles = {"file": "noun", "<object>": "object", "not": "negation", "can": "auxiliary", "open": "verb"}
    >>> in_english_order([Gloss(*item) for item in roles.items()], verb_last=True)
    'cannot open file'
    """
    ordered: list[Gloss] = []
    clause: list[Gloss] = []
    for gloss in (*glosses, Gloss(".", "punctuation")):
        if gloss.text in _BOUNDARIES or gloss.role == "conjunction":
            words = _head_final(clause) if verb_last else _head_initial(clause)
            ordered += [gloss, *words] if verb_last and gloss.role == "conjunction" else [*words, gloss]
            clause = []
        elif not clause or gloss.text != clause[-1].text or gloss.role == "name":
            clause.append(gloss)
    return _QUOTED.sub(r'"\1"', _SPACING.sub("", " ".join(_with_negations(ordered[:-1]))))


def _head_initial(clause: list[Gloss]) -> list[Gloss]:
    words: list[Gloss] = []
    is_sentence = any(gloss.role in ("verb", "auxiliary", "determiner", "preposition") for gloss in clause)
    for index, gloss in enumerate(clause):
        following = clause[index + 1].role if index + 1 < len(clause) else ""
        modifies = gloss.role == "adj" or (gloss.role == "participle" and is_sentence and following != "auxiliary")
        if modifies and words and words[-1].role in _NOUNS and following not in _NOUNS:
            words.insert(-1, gloss)
        elif gloss.role == "owner":
            start = len(words)
            while start and words[start - 1].role in ("adj", "participle", "determiner"):
                start -= 1
            if start and words[start - 1].role in _NOUNS[:2]:
                words.insert(start, Gloss("of", "preposition"))
            words.append(gloss)
        else:
            words.append(gloss)
    return _verb_forward([gloss for gloss in words if gloss.role not in ("subject", "object")])


def _verb_forward(words: list[Gloss]) -> list[Gloss]:
    """A verb that ends its clause, as a German infinitive does, goes to the auxiliary or to the front."""
    if len(words) > 2 and words[-1].text == "be" and words[-2].role == "participle":
        words = [*words[:-2], Gloss("be " + words[-2].text, "verb", form="part")]
    if len(words) < 2 or words[-1].role != "verb" or words[-1].form in ("past", "third", "ing"):
        return words
    roles = [gloss.role for gloss in words[:-1]]
    if "verb" in roles or roles[-1] in ("preposition", "coordinator"):
        return words
    rest = [gloss for gloss in words[:-1] if gloss.role != "negation"]
    place = next((index + 1 for index, gloss in enumerate(rest) if gloss.role == "auxiliary"), 0)
    return [*rest[:place], *(gloss for gloss in words if gloss.role == "negation"), words[-1], *rest[place:]]


def _head_final(clause: list[Gloss]) -> list[Gloss]:
    start = len(clause)
    while start and clause[start - 1].role in _VERB_GROUP:
        start -= 1
    if start and clause[start - 1].role in ("verb", "action", "adj", "participle"):
        start -= 1
    while start and clause[start - 1].role in _VERB_GROUP:
        start -= 1
    verb = sorted(clause[start:], key=lambda gloss: gloss.role not in _VERB_GROUP)
    if any(gloss.text in ("can", "must") or gloss.role == "verb" for gloss in verb):
        verb = [gloss for gloss in verb if gloss.text != "there is"]
    subject: list[Gloss] = []
    objects: list[Gloss] = []
    adjuncts: list[Gloss] = []
    phrase: list[Gloss] = []
    for index, gloss in enumerate(clause[:start]):
        if gloss.role == "verb" and (objects or adjuncts or subject):
            # A clause before a noun or before another clause.
            inner = [*subject, *phrase, gloss, *objects, *adjuncts]
            return _joined(inner, clause[index + 1 :])
        if gloss.text == "of":
            continue
        if gloss.role not in _MARKERS:
            phrase.append(gloss)
        elif gloss.role == "preposition":
            adjuncts, phrase = [*adjuncts, gloss, *phrase] if phrase else adjuncts, []
        else:
            (objects if gloss.role == "object" or subject else subject).extend(phrase)
            phrase = []
    if not verb:
        return [*subject, *objects, *phrase, *adjuncts]
    if verb[-1].role == "adj" and subject and not any(gloss.role == "auxiliary" for gloss in verb):
        verb.insert(0, Gloss("is", "auxiliary"))
    if any(gloss.text == "there is" for gloss in verb):
        return [*verb, *subject, *objects, *phrase, *adjuncts]
    return [*subject, *verb, *objects, *phrase, *adjuncts]


def _joined(inner: list[Gloss], rest: list[Gloss]) -> list[Gloss]:
    end = next((index for index, gloss in enumerate(rest) if gloss.role not in ("noun", "name", "adj")), len(rest))
    if end:
        return _head_final([*rest[:end], _as_one([Gloss("that", ""), *inner]), *rest[end:]])
    if rest and rest[0].role == "preposition":
        return _head_final([_as_one(inner), *rest])
    return [*inner, *_head_final(rest)]


def _as_one(glosses: list[Gloss]) -> Gloss:
    return Gloss(" ".join(_with_negations(glosses)), "name")


def _with_negations(glosses: list[Gloss]) -> list[str]:
    words: list[str] = []
    skip = False
    for gloss, following in zip(glosses, [*glosses[1:], Gloss("", "")], strict=False):
        if skip:
            skip = False
        elif gloss.text == "of" and words[-1:] == ["cannot"]:
            continue
        elif gloss.text in ("is", "are") and words and words[-1].removesuffix("not").strip() in _MODALS:
            words.append("be")
        elif gloss.role != "negation":
            takes_to = gloss.role == "verb" and not gloss.form and words[-1:] in (["failed"], ["possible"])
            words.append("to " + gloss.text if takes_to else gloss.text)
        elif following.role == "auxiliary":
            words.append(_negated(following.text))
            skip = True
        elif words and words[-1] in ("can", "there is"):
            words[-1] = _negated(words[-1])
        elif following.role == "verb" and following.form in _SUPPORT and not _ends_with_auxiliary(words):
            words += [_SUPPORT[following.form], following.lemma or following.text]
            skip = True
        else:
            words.append("no" if following.role in ("noun", "owner") and not _ends_with_auxiliary(words) else "not")
    return words


def _ends_with_auxiliary(words: list[str]) -> bool:
    return bool(words) and words[-1] in (*_MODALS, "is", "are", "was", "were", "has", "have")


def _negated(auxiliary: str) -> str:
    return {"can": "cannot", "there is": "there is no"}.get(auxiliary, f"{auxiliary} not")
