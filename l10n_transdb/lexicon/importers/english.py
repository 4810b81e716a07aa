"""English glosses as lexicon words."""

import re
from collections.abc import Iterator, Mapping

_ASIDE = re.compile(r"\s*\([^()]*\)")
_PLAIN_WORDS = re.compile(r"[^\W_](?:[^\W_]|['’ ./&+-])*")
_ARTICLE = re.compile(r"^(?:an?|the) (?=\w\w)")
LONGEST_GLOSS = 5
"""In words. A longer gloss is a definition, not a translation."""

_NOUN_ENDINGS = (
    ("", ""), ("ing", "e"), ("ing", ""), ("ication", "y"), ("ation", "e"), ("ation", ""), ("ion", "e"), ("ion", ""),
    ("ition", "e"), ("ition", ""), ("ssion", "t"), ("sion", "de"), ("sion", "t"), ("ption", "be"), ("ment", ""),
    ("al", "e"), ("al", ""), ("ance", "e"), ("ance", ""), ("ence", ""), ("ure", "e"), ("ure", ""), ("sis", "ze"),
)  # fmt: skip

_IRREGULAR = """
arise arose arisen, awake awoke awoken, bear bore borne, beat beat beaten, become became become, begin began begun,
bend bent, bet bet, bind bound, bite bit bitten, bleed bled, blow blew blown, break broke broken, breed bred,
bring brought, build built, burst burst, buy bought, cast cast, catch caught, choose chose chosen, cling clung,
come came come, cost cost, creep crept, cut cut, deal dealt, dig dug, do did done, draw drew drawn, drink drank drunk,
drive drove driven, eat ate eaten, fall fell fallen, feed fed, feel felt, fight fought, find found, flee fled,
fling flung, fly flew flown, forbid forbade forbidden, forget forgot forgotten, forgive forgave forgiven,
freeze froze frozen, get got, give gave given, go went gone, grind ground, grow grew grown, hang hung, have had,
hear heard, hide hid hidden, hit hit, hold held, hurt hurt, keep kept, kneel knelt, know knew known, lay laid,
lead led, leave left, lend lent, let let, light lit, lose lost, make made, mean meant, meet met,
mistake mistook mistaken, overcome overcame overcome, pay paid, put put, quit quit, read read, ride rode ridden,
ring rang rung, rise rose risen, run ran run, say said, see saw seen, seek sought, sell sold, send sent, set set,
shake shook shaken, shed shed, shine shone, shoot shot, show showed shown, shrink shrank shrunk, shut shut,
sing sang sung, sink sank sunk, sit sat, sleep slept, slide slid, speak spoke spoken, spend spent, spin spun,
spit spat, split split, spread spread, spring sprang sprung, stand stood, steal stole stolen, stick stuck,
sting stung, strike struck, strive strove striven, swear swore sworn, sweep swept, swim swam swum, swing swung,
take took taken, teach taught, tear tore torn, tell told, think thought, throw threw thrown, tread trod trodden,
understand understood, undertake undertook undertaken, wake woke woken, wear wore worn, weave wove woven, weep wept,
win won, wind wound, withdraw withdrew withdrawn, write wrote written
"""
_VERB_FORMS = {forms[0]: {"past": forms[1], "part": forms[-1]} for forms in map(str.split, _IRREGULAR.split(","))}
_PLURALS = {
    "child": "children", "man": "men", "woman": "women", "person": "people", "foot": "feet", "tooth": "teeth",
    "goose": "geese", "mouse": "mice", "ox": "oxen", "sheep": "sheep", "fish": "fish", "deer": "deer",
}  # fmt: skip


def without_asides(text: str) -> str:
    while "(" in text:
        text, removed = _ASIDE.subn("", text)
        if not removed:
            break
    return text.strip()


def lemma_of(gloss: str, pos: str) -> str | None:
    """The dictionary form in a gloss, or None if the gloss is not a word or a short term.

    >>> lemma_of("to sing (bird)", "verb"), lemma_of("to look like ...", "verb")
    ('sing', None)
    """
    text = without_asides(gloss).rstrip("!?")
    if pos == "verb":
        text = text.removeprefix("to ")
    elif pos == "noun":
        text = _ARTICLE.sub("", text)
    if text.count(" ") >= LONGEST_GLOSS or ".." in text or not _PLAIN_WORDS.fullmatch(text):
        return None
    return text


def irregular_forms(lemma: str, pos: str) -> Mapping[str, str]:
    if pos == "verb":
        return _VERB_FORMS.get(lemma.partition(" ")[0], {})
    plural = _PLURALS.get(lemma.rpartition(" ")[2]) if pos == "noun" else None
    return {"pl": plural} if plural else {}


def possible_verbs(noun: str) -> Iterator[str]:
    """What verb the name of an action might come from. The caller tells which of them exist.

    >>> "delete" in possible_verbs("deletion"), "cut out" in possible_verbs("cutting out")
    (True, True)
    """
    first, space, rest = noun.partition(" ")
    for ending, verb_ending in _NOUN_ENDINGS:
        stem = first.removesuffix(ending)
        if first.endswith(ending) and len(stem) > 1 and (not space or ending in ("", "ing")):
            yield stem + verb_ending + space + rest
            if ending == "ing" and stem[-1] == stem[-2]:
                yield stem[:-1] + space + rest
