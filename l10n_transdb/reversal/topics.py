"""What a message is about: the topic whose reference imprint is nearest, and the domain that this belongs to."""

from collections.abc import Iterable
from functools import cache

from l10n_transdb.lattice.layers import PIVOT, Lexicon
from l10n_transdb.reversal.imprint import Classification, Distribution, Imprint, classify

DOMAINS = {
    **dict.fromkeys(("data", "db", "dev", "fs", "hw", "net", "sec", "sys", "web"), "technical"),
    "med": "medical",
    "law": "legal",
}
"""The domain coordinate of each topic that has one."""
_NO_TOPIC = frozenset(["gen", "msg", "ui", "edit", "num", "cldr", "dict", "glossary"])
"""Words of these namespaces stand in messages on any subject."""


def topic_of(sense: str) -> str:
    return sense.partition(":")[0]


class TopicClassifier:
    """Senses are named by topic, so an imprint is taken over topics, and a topic's reference holds that one alone."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._shares = cache(self._topic_shares)

    def classify(self, words: Iterable[str]) -> Classification | None:
        """The topic of some English dictionary words. One with several senses is shared among them."""
        topics: Distribution = {}
        for word in sorted(words):
            for topic, share in self._shares(word):
                topics[topic] = topics.get(topic, 0.0) + share
        return classify(Imprint(nouns=topics), {topic: Imprint(nouns={topic: 1.0}) for topic in topics})

    def _topic_shares(self, word: str) -> list[tuple[str, float]]:
        topics = [topic_of(entry.sense) for entry in self._lexicon.entries(PIVOT, word) if "rare" not in entry.flags]
        return [(topic, 1 / len(topics)) for topic in topics if topic not in _NO_TOPIC]
