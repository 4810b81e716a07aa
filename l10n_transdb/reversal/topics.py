"""What a message is about: the topic whose reference imprint is nearest, and the domain that this belongs to."""

from collections.abc import Iterable, Sequence
from functools import cache

from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.reversal.imprint import Classification, Distribution, Imprint, classify

DOMAINS = {
    **dict.fromkeys(("data", "db", "dev", "fs", "hw", "net", "sec", "sys", "web"), "technical"),
    "health": "medical",
    "law": "legal",
}
"""The domain coordinate of each topic that has one."""
_NO_TOPIC = frozenset(["gen", "msg", "ui", "edit", "num", "cldr", "dict", "glossary"])
"""Words of these namespaces stand in messages on any subject."""
_LEAST_MARGIN = 0.4
_UNSEEN_WORDS = 20
"""Added to the total, so that a handful of messages does not make a subject."""


def topic_of(sense: str) -> str:
    return sense.partition(":")[0]


def is_telling(topic: str) -> bool:
    """Whether a word of this topic says something of the words beside it."""
    return topic not in _NO_TOPIC and topic not in ("data", "sys")


def classify_topic(words: Iterable[Sequence[Lexeme]]) -> Classification | None:
    """The topic of some words, each given by its senses. A word with several is shared among them.

    Senses are named by topic, so the imprint is taken over topics, and a topic's reference holds that one alone.
    """
    topics: Distribution = {}
    for senses in words:
        for entry in senses:
            if (topic := topic_of(entry.sense)) not in _NO_TOPIC:
                topics[topic] = topics.get(topic, 0.0) + 1 / len(senses)
    return classify(Imprint(nouns=topics), {topic: _reference(topic) for topic in topics})


def domain_of(words: Iterable[Sequence[Lexeme]]) -> str:
    """The domain of the words' topic, if that leads by a clear margin."""
    found = classify_topic(words)
    return DOMAINS.get(found.name, "") if found and found.margin >= _LEAST_MARGIN else ""


@cache
def _reference(topic: str) -> Imprint:
    return Imprint(nouns={topic: 1.0})


def topic_shares(words: Iterable[tuple[Sequence[Lexeme], int]]) -> Distribution:
    """How much of a catalog each topic makes up, from its words, each given by its senses and its count."""
    counts: Distribution = {}
    for senses, count in words:
        topics = {topic_of(entry.sense) for entry in senses if "rare" not in entry.flags}
        # A word of several topics is what the shares are to decide, so it has no say in them.
        if len(topics) == 1 and topics.isdisjoint(_NO_TOPIC):
            topic = topics.pop()
            counts[topic] = counts.get(topic, 0.0) + count
    total = sum(counts.values()) + _UNSEEN_WORDS
    return {topic: count / total for topic, count in counts.items()}


def leading_domain(shares: Distribution) -> str:
    """The domain whose topics make up most of a catalog, if one does."""
    totals: Distribution = {}
    for topic, share in shares.items():
        totals[DOMAINS.get(topic, "")] = totals.get(DOMAINS.get(topic, ""), 0.0) + share
    return max(totals, key=totals.__getitem__, default="")
