"""The expected similarity between a machine translation and what a translator would write."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from l10n_transdb.clusters.cluster import Cluster
from l10n_transdb.clusters.proposal import Proposal
from l10n_transdb.confidence.forest import Fitted, load_fitted, table_of
from l10n_transdb.confidence.message_signs import (
    Signs,
    choice_signs,
    clusters_of,
    evidence_signs,
    parse_signs,
    reverse_signs,
    shape_signs,
)
from l10n_transdb.confidence.word_signs import word_signs
from l10n_transdb.languages.loader import BUILT_IN
from l10n_transdb.model import ERROR_CAP, Request, Review
from l10n_transdb.resources import Resources
from l10n_transdb.syntax.message import Message

HIGH = 0.85
DOUBT_CAP = HIGH - 0.01
"""For a text with an unknown word, a broken parse or a warning, which a person should read whatever its score."""
DIALECT, NO_PACK, OTHER_PACK = "dialect", "no-pack", "other-pack"
"""The profiles besides those of the built-in languages."""
_MOST_DOUBTS = 3


@dataclass(slots=True)
class Observation:
    signs: Signs
    choices: Sequence[Cluster]
    """The clusters that a word was chosen for."""


class Estimator:
    """One forest rates each choice of word, another ranks the message, and a curve turns that into a similarity."""

    def __init__(self, resources: Resources) -> None:
        self.resources = resources
        self._choices: dict[tuple[str, str, str, int], tuple[float, Signs]] = {}

    def confidence(self, request: Request, message: Message, proposal: Proposal, text: str, review: Review) -> float:
        seen = self.observe(request, message, proposal, text, review)
        signs = seen.signs | choice_signs(list(map(self._rated, seen.choices)), seen.signs["length"])
        doubt = doubt_of(signs, self._fitted.doubts)
        curve = self._fitted.curve_with_memory if self.resources.memory else self._fitted.curve
        expected = curve.at(self._fitted.messages.score(signs) - doubt)
        if any(finding.severity == "error" for finding in review.findings):
            return min(expected, ERROR_CAP)
        return min(expected, DOUBT_CAP) if doubt else expected

    def observe(self, request: Request, message: Message, proposal: Proposal, text: str, review: Review) -> Observation:
        signs = shape_signs(request, message, text) | reverse_signs(request, review) | self.traits
        if proposal.recall_signs is not None or any(rendering.signs for rendering in proposal.renderings):
            signs |= evidence_signs(message, proposal, text, self.resources.evidence)
        if proposal.recall_signs is not None:
            return Observation(signs, ())
        clusters = clusters_of(proposal)
        choices = [each for each in clusters if each.choices and "light-verb" not in each.features]
        return Observation(signs | parse_signs(proposal, clusters, text), choices)

    @cached_property
    def profile(self) -> str:
        """Whose table applies: a built-in language's serves its dialects too."""
        source, pack = self.resources.source, self.resources.target
        if source is None or pack is None or pack.descriptor.reading:
            return NO_PACK
        if source is not self.resources.english:
            is_measured = source.folder.parent == BUILT_IN and pack.root.code == self.resources.english.code
            return f"from-{source.code}" if is_measured else OTHER_PACK
        if pack.root.code == source.code:
            return DIALECT
        while pack is not None and (pack.folder.parent != BUILT_IN or pack.descriptor.respell):
            pack = pack.parent
        return pack.code if pack else OTHER_PACK

    @cached_property
    def traits(self) -> Signs:
        """For the table that serves any language."""
        target = self.resources.target
        return {
            "spaces": target is None or target.descriptor.spaces,
            "verb_last": target is not None and target.descriptor.order == "SOV",
        }

    @cached_property
    def _fitted(self) -> Fitted:
        own = table_of(self.profile)
        return load_fitted(own if own.is_file() else table_of(OTHER_PACK))

    def _rated(self, cluster: Cluster) -> tuple[float, Signs]:
        key = choice_key(cluster)
        if key not in self._choices:
            signs = word_signs(cluster, self.resources.lexicon) | self.traits
            self._choices[key] = self._fitted.words.score(signs), signs
        return self._choices[key]


def choice_key(cluster: Cluster) -> tuple[str, str, str, int]:
    """All that `word_signs` depends on, so that no result depends on the order of messages."""
    assert cluster.word is not None
    choices = " ".join([f"{entry.lemma} {entry.pos}" for entry in cluster.choices])
    senses = cluster.word.senses
    return choices, cluster.choices[0].sense, f"{senses[0].lemma} {senses[0].pos} {senses[0].sense}", len(senses)


def doubt_of(signs: Mapping[str, float], costs: Mapping[str, float]) -> float:
    return sum([cost * min(signs.get(name, 0), _MOST_DOUBTS) for name, cost in costs.items()])
