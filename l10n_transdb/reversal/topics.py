"""What a message is about: the topic whose reference imprint is nearest, and the domain that this belongs to."""

from collections.abc import Iterable, Sequence
from functools import cache

from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.reversal.imprint import Classification, Distribution, Imprint, classify

DOMAINS = {
    **dict.fromkeys(("data", "db", "dev", "fs", "hw", "net", "sec", "sys", "web"), "technical"),
    "med": "medical",
    "law": "legal",
}
"""The domain coordinate of each topic that has one."""
_NO_TOPIC = frozenset(["gen", "msg", "ui", "edit", "num", "cldr", "dict", "glossary"])
"""Words of these namespaces stand in messages on any subject."""
_LEAST_MARGIN = 0.4


def topic_of(sense: str) -> str:
    return sense.partition(":")[0]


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
