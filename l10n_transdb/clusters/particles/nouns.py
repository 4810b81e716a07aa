"""Noun phrases of a head-final language: stacks of nouns, and what stands before them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.clusters.particles.senses import RankedSense
from l10n_transdb.clusters.particles.units import Unit
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features

COORDINATING = features("and", "or", "but", "so", "then", "comma", "slash")
PREPOSED = ("of", "adjective", "determiner", "relative", "adjunct")
"""The roles of a phrase that waits for a noun."""
_MODALS = features("can", "may", "must", "should", "need", "want", "failed", "attempt")
_POSSESSIVES = {"i": "my", "you": "your", "he": "his", "she": "her", "it": "its", "we": "our", "they": "their"}
_POSSESSIVES |= {"this": "its", "that": "its", "these": "their", "all": "all", "both": "both", "what": "which"}
_HEAVY = ("determiner", "count", "possessor", "adjectives", "adjuncts", "relative", "name", "aside")
_LONGEST_STACK = 4


@dataclass(slots=True)
class WaitingPhrase:
    """A cluster that waits for its head, with what its particles say of it."""

    cluster: Cluster
    role: str = ""
    """A particle's role, one of PREPOSED, `adverb`, `fronted`, `content`, `conjunct`, `member`, or none yet."""
    particle: str = ""
    link: Features = NO_FEATURES
    """The features of its conjunction or postposition."""
    marks: tuple[Head, ...] = ()
    comma: bool = False


def word_of(unit: Unit, meanings: Sequence[RankedSense], prefix: str = "") -> Head:
    return Head(unit.text, (unit.start, unit.end), tuple(meaning.entry for meaning in meanings), prefix)


def flags_of(cluster: Cluster) -> Features:
    """Its features, with the flags of its word's likeliest sense."""
    if cluster.kind == "list":
        return flags_of(cluster.parts[-1][1])
    return cluster.features | (cluster.word.senses[0].flags if cluster.word and cluster.word.senses else NO_FEATURES)


def marked(own: Features, inner: Cluster, marks: tuple[Head, ...] = ()) -> Cluster:
    return Cluster("marker", own, None, (("object", inner),), marks)


def joined(own: Features, first: Cluster, last: Cluster, marks: tuple[Head, ...] = ()) -> Cluster:
    return Cluster("list", own, None, (("first", first), ("last", last)), marks)


def plus(cluster: Cluster, *names: str) -> Cluster:
    return replace(cluster, features=cluster.features.union(names))


def stack(units: Sequence[Unit], count: int | None) -> Cluster:
    """A run of nouns, names and numbers. `count` is what a numeric placeholder stands for, if that is known."""
    noun: Cluster | None = None
    waiting: list[tuple[str, Cluster]] = []
    skipped: Unit | None = None
    for index, unit in enumerate(units):
        following = units[index + 1] if index + 1 < len(units) else None
        counted = following is not None and following.kind == "counter"
        prefix = min(units[index - 1].features - {"affix"}) if index and "affix" in units[index - 1].features else ""
        if unit is skipped or ("affix" in unit.features and following is not None):
            continue
        if prefix == "un" and unit.reading.verbs:
            undone = Cluster("clause", features("participle", "passive"), word_of(unit, unit.reading.verbs, prefix))
            waiting.append(("adjectives", undone))
        elif unit.kind in ("adjective", "prefix"):
            adjective = Cluster("adjective", NO_FEATURES, word_of(unit, unit.reading.meanings, prefix))
            if noun is not None and following is not None and unit.reading.meanings:
                noun = _modified(_single(unit), noun)
            elif unit.reading.meanings:
                waiting.append(("adjectives", adjective))
            elif not unit.features & {"ordinal", "polite"}:
                waiting.append(("determiner", Cluster("determiner", unit.features, marks=(unit.mark,))))
        elif unit.kind in ("number", "cardinal") or (counted and unit.kind == "name"):
            around = [*units[max(index - 1, 0) : index], *units[index + 1 : index + 3]]
            number = _number(unit, any("ordinal" in other.features for other in around))
            number = plus(number, *following.features & {"clock"}) if following else number
            if noun is not None and counted and flags_of(noun) >= {"time", "proper"}:
                # The day of a month.
                noun, skipped = noun.with_part("name", number), following
            elif noun is not None and (following is None or "ordinal" in number.features):
                noun = noun.with_part("name" if following is None else "adjectives", number)
            else:
                waiting.append(("adjectives" if "ordinal" in number.features else "count", number))
        elif unit.kind in ("counter", "suffix") and not unit.reading.meanings:
            if noun is not None and "pl" in unit.features:
                noun = _plural(noun)
            elif "no" in unit.features:
                waiting.append(("determiner", Cluster("determiner", unit.features, marks=(unit.mark,))))
        elif unit.group is not None and "aside" in unit.group.features and (noun is not None or waiting):
            noun = (noun or _headless(waiting)).with_part("aside", unit.group)
        elif noun is not None and noun.word and noun.word.senses and _is_label(unit) and following is None:
            noun = noun.with_part("name", _single(unit))
        else:
            head = _single(unit)
            if prefix and head.word is not None:
                head = replace(head, word=replace(head.word, prefix=prefix))
            if noun is not None and "of" in unit.features:
                head = head.with_part("adjuncts", marked(features("of"), _plural(noun)))
            elif noun is not None:
                head = _modified(head, noun)
            for role, part in waiting:
                head = _counted(head, part, count) if role == "count" else head.with_part(role, part)
            noun, waiting = head, []
    if noun is None:
        return _headless(waiting)
    for role, part in waiting:
        noun = noun.with_part("name" if role == "count" else role, part)
    return noun


def with_preposed(noun: Cluster, pending: list[WaitingPhrase], count: int | None) -> Cluster:
    """Take from the end of `pending` whatever modifies the noun."""
    while pending and pending[-1].role in PREPOSED:
        phrase = pending.pop()
        if noun.kind != "noun":
            noun = Cluster("noun", noun.features & {"sg", "pl", "name", "human"}, None, (("core", noun),))
        if phrase.role == "of":
            noun = _with_genitive(noun, phrase, count)
        elif phrase.role == "relative":
            noun = _with_relative(noun, phrase.cluster)
        elif phrase.role == "adjunct":
            noun = noun.with_part("adjuncts", phrase.cluster)
        elif phrase.role == "adjective":
            noun = noun.with_first_part("adjuncts" if phrase.cluster.part("adjuncts") else "adjectives", phrase.cluster)
        else:
            noun = _determined(noun, phrase.cluster)
    return noun


def with_members(noun: Cluster, pending: list[WaitingPhrase]) -> Cluster:
    """Take from the end of `pending` the earlier members of a list that ends in this noun."""
    members: list[WaitingPhrase] = []
    while pending and pending[-1].role == "member":
        is_company = "with" in pending[-1].link and "human" in flags_of(pending[-1].cluster) - flags_of(noun)
        if is_company:
            pending[-1].role, pending[-1].link = "with", NO_FEATURES
        else:
            members.append(pending.pop())
    # "A and B, C" and "A or B or C" both have their conjunction before the last member.
    named = next((phrase.link & COORDINATING for phrase in members if "comma" not in phrase.link), features("comma"))
    for index, phrase in enumerate(members):
        own = named if not index or "slash" in phrase.link else features("comma")
        noun = joined(own, phrase.cluster, noun, phrase.marks)
    return noun


def _single(unit: Unit) -> Cluster:
    reading = unit.reading
    if unit.group is not None:
        return Cluster("noun", unit.group.features & {"quoted", "tagged"} | {"name"}, None, (("core", unit.group),))
    if unit.kind in ("pronoun", "wh"):
        return Cluster("pronoun", unit.features | ({"wh"} if unit.kind == "wh" else set()), marks=(unit.mark,))
    if unit.kind == "name":
        return Cluster("noun", unit.features | {"name", "sg"}, unit.mark)
    if reading.verbs and not reading.meanings:
        return Cluster("noun", features("sg", "action"), word_of(unit, reading.verbs))
    always_plural = bool(reading.meanings) and "plural" in reading.meanings[0].entry.flags
    return Cluster("noun", features("pl" if always_plural else "sg"), word_of(unit, reading.meanings))


def _is_label(unit: Unit) -> bool:
    return "placeholder" in unit.features or (unit.group is not None and "quoted" in unit.group.features)


def _number(unit: Unit, is_ordinal: bool) -> Cluster:
    digits = next((name for name in unit.features if name.isdecimal()), unit.text)
    own = unit.features & {"placeholder"} | ({"spelled"} if unit.kind == "cardinal" else set())
    if is_ordinal:
        own |= {"ordinal"} if digits.isdecimal() else {"nth"}
    return Cluster("number", own | ({"one"} if digits == "1" else set()), Head(digits, (unit.start, unit.end)))


def _headless(waiting: list[tuple[str, Cluster]]) -> Cluster:
    """What a run holds that has no noun. `waiting` is emptied."""
    parts = [part for _, part in waiting]
    waiting.clear()
    if len(parts) == 1:
        return parts[0]
    return Cluster("sequence", NO_FEATURES, None, tuple(("item", part) for part in parts))


def _plural(noun: Cluster) -> Cluster:
    if noun.kind != "noun" or flags_of(noun) & {"mass", "name", "action", "proper"}:
        return noun
    return replace(noun, features=noun.features - {"sg"} | {"pl"})


def _counted(noun: Cluster, number: Cluster, count: int | None) -> Cluster:
    is_one = "one" in number.features or ("placeholder" in number.features and count == 1)
    return (noun if is_one else _plural(noun)).with_part("count", number)


def _determined(noun: Cluster, determiner: Cluster) -> Cluster:
    return (_plural(noun) if "pl" in determiner.features else noun).with_first_part("determiner", determiner)


def _modified(noun: Cluster, modifier: Cluster) -> Cluster:
    """Put `modifier` at the start of the noun's stack."""
    for index, (role, inner) in enumerate(noun.parts):
        if role == "modifier":
            return replace(
                noun, parts=(*noun.parts[:index], (role, _modified(inner, modifier)), *noun.parts[index + 1 :])
            )
    return noun.with_part("modifier", modifier.with_features(features("stacked")))


def _with_genitive(noun: Cluster, phrase: WaitingPhrase, count: int | None) -> Cluster:
    owner, own = phrase.cluster, flags_of(phrase.cluster)
    if owner.kind == "number" or (owner.kind == "marker" and "bound" in own):
        is_ordinal = bool(own & {"ordinal", "nth"})
        return noun.with_first_part("adjectives", owner) if is_ordinal else _counted(noun, owner, count)
    if owner.kind in ("adjective", "adverb") or "participle" in own:
        return noun.with_first_part("adjectives", owner)
    if owner.kind == "pronoun" and (names := sorted(own & _POSSESSIVES.keys())):
        own = features(_POSSESSIVES[names[0]], *["pl"] * (names[0] in ("all", "both")))
        return _determined(noun, Cluster("determiner", own, marks=owner.marks))
    is_light = owner.kind == "noun" and not any(role in _HEAVY for role, _ in owner.parts)
    if is_light and "human" in own and not noun.part("possessor"):
        return noun.with_part("possessor", marked(features("of", "possessive"), owner, phrase.marks))
    is_plain = not own & {"placeholder", "quoted"} and not noun.features & {"name", "action"}
    size = sum(1 for cluster in (noun, owner) for _ in cluster.walk())
    if is_light and is_plain and size <= _LONGEST_STACK and not noun.part("count"):
        return _modified(noun, owner)
    return noun.with_first_part("adjuncts", marked(features("of"), owner, phrase.marks))


def _with_relative(noun: Cluster, clause: Cluster) -> Cluster:
    """The clause as a participle or an infinitive where it can be one, else with the gap that the noun fills."""
    if clause.kind == "list":
        members = (_with_relative(replace(noun, parts=()), part).parts[0][1] for _, part in clause.parts)
        return noun.with_part("relative", replace(clause, parts=tuple(zip(("first", "last"), members, strict=True))))
    own, roles = clause.features, {role for role, _ in clause.parts}
    acts = "intr" in flags_of(clause) or bool(roles & {"object", "content"})
    acts = acts or bool(flags_of(noun) & {"human", "animate"} and "progressive" in own) or "stative" in flags_of(clause)
    if clause.word is not None and "subject" not in roles and not own & (_MODALS | {"neg"}):
        place = "relative" if roles - {"adverbs"} else "adjectives"
        if "passive" in own or (not acts and own & {"past", "progressive"}):
            passive = replace(clause, features=own - {"progressive", "past"} | {"participle", "passive"})
            return noun.with_first_part(place, passive)
        if "progressive" in own:
            return noun.with_first_part(place, plus(clause, "participle"))
        if (
            not own & {"past"}
            and (not acts or ("object" in roles and "place" in flags_of(noun)))
            and "human" not in flags_of(noun)
        ):
            return noun.with_part("relative", marked(features("infinitive", "gap"), plus(clause, "infinitive")))
    if "subject" in roles:
        gap = "place-gap" if acts or own & {"passive", "copula", "exists"} else "object-gap"
        return noun.with_part("relative", plus(clause, "relative", gap))
    if not acts and clause.word is not None and not flags_of(noun) & {"human", "animate"}:
        clause = plus(clause, "passive")
    return noun.with_part("relative", plus(clause, "relative", "subject-gap", *flags_of(noun) & {"human"}))
