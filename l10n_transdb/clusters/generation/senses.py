"""Which sense of a word is meant: by its neighbours, the rest of the message, and what the catalog is about."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from l10n_transdb.clusters.cluster import Cluster
from l10n_transdb.clusters.setting import Setting
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.reversal.topics import is_telling, topic_of

# What each sign adds to a sense. They were set by which sense people's translations of the train split render.
_LISTED_FIRST = 0.5
_RARE = -0.6
_CUE_BESIDE = 2.0
_CUE_IN_MESSAGE = 1.3
_CUE_OUTSIDE_CLAUSE = 0.3
"""A verb that has an object is told by that, and hardly by the rest."""
_TOPIC_BESIDE = 0.6
_CATALOG_SHARE = 3.0
_MOST_FROM_CATALOG = 0.9
_NEUTRAL_SHARE = 0.06
"""The share of a topic that the catalog says nothing about."""
_SURE_LEAD = 0.75


class RankedSenses(NamedTuple):
    senses: Sequence[Lexeme]
    is_guess: bool
    """No cue and no clear lead put the first before the second."""


def rank_senses(
    senses: Sequence[Lexeme], setting: Setting, cluster: Cluster | None = None, above: Cluster | None = None
) -> RankedSenses:
    """A word's senses, likeliest first. `cluster` is the word's own, and `above` the nearest over it with a word."""
    if len(senses) < 2:
        return RankedSenses(senses, False)
    neighbours = list(_neighbours(cluster, above)) if cluster else []
    near_words = {word for entry in neighbours for word in entry.word.lower().split()}
    near_topics = {topic for entry in neighbours if is_telling(topic := topic_of(entry.sense))}
    has_object = cluster is not None and cluster.kind == "clause" and cluster.part("object") is not None

    def score(entry: Lexeme) -> float:
        cues, topic = entry.values.get("cue", "").split(","), topic_of(entry.sense)
        return (
            _LISTED_FIRST * (entry is senses[0])
            + _RARE * ("rare" in entry.flags)
            + _CUE_BESIDE * len(near_words.intersection(cues))
            + (_CUE_OUTSIDE_CLAUSE if has_object else _CUE_IN_MESSAGE) * len(setting.cues.intersection(cues))
            + _TOPIC_BESIDE * (topic in near_topics)
            + min(_MOST_FROM_CATALOG, _CATALOG_SHARE * setting.topics.get(topic, _NEUTRAL_SHARE))
        )

    scored = sorted(
        ((score(entry), entry) for entry in senses), key=lambda each: (each[1].origin != "glossary", -each[0])
    )
    (best, first), (next_best, _) = scored[:2]
    return RankedSenses([entry for _, entry in scored], first.origin != "glossary" and best - next_best < _SURE_LEAD)


def _neighbours(cluster: Cluster, above: Cluster | None) -> Iterator[Lexeme]:
    """Of a verb, its subject and object. Of another word, its modifiers, the word over it, and that one's others."""
    if cluster.kind == "clause":
        near = [inner for role, part in cluster.parts if role in ("subject", "object") for inner in part.walk()]
    else:
        near = [inner for _, part in cluster.parts for inner in part.walk()]
        near += [above, *(part for _, part in above.parts if part is not cluster)] if above else []
    return (each.word.senses[0] for each in near if each.word and each.word.senses)


def collocated(words: Sequence[Lexeme], cluster: Cluster, above: Cluster | None) -> Sequence[Lexeme]:
    """A sense's target words, led by the first whose `cue=` names a word that goes with it, or a role it has."""
    cued = [entry for entry in words[1:] if "cue" in entry.values and entry.origin == words[0].origin]
    if not cued:
        return words
    company = {
        each.word.senses[0].word.lower().replace(" ", "_")
        for each in _company(cluster, above)
        if each.word and each.word.senses
    }
    company.update("has-" + role for role, _ in cluster.parts)
    company.update(*(part.features for role, part in cluster.parts if role == "determiner"))
    best = next((entry for entry in cued if not company.isdisjoint(entry.values["cue"].split(","))), None)
    return [best, *(entry for entry in words if entry is not best)] if best else words


def _company(cluster: Cluster, above: Cluster | None) -> Iterator[Cluster]:
    """Of a verb, what it acts on. Of another word, the word over it and those right under it."""
    if cluster.kind != "clause":
        yield from [above] if above else []
        yield from (head for _, part in cluster.parts for head in _heads(part))
    elif objects := [part for role, part in cluster.parts if role in ("object", "complement")]:
        yield from (head for part in objects for head in _heads(part))
    elif above and cluster.features & {"relative", "participle"}:
        yield above
    elif subject := cluster.part("subject"):
        yield from _heads(subject)
    else:
        yield from (each for role, part in cluster.parts if role == "adjuncts" for each in part.walk())


def _heads(cluster: Cluster) -> Iterator[Cluster]:
    if cluster.word:
        yield cluster
    else:
        yield from (head for _, part in cluster.parts for head in _heads(part))
