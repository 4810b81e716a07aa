"""The chance that a reviewer ships a text unedited."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import exp

from l10n_transdb.clusters.cluster import Cluster
from l10n_transdb.clusters.proposal import Proposal
from l10n_transdb.confidence.draft_signs import choice_signs, clusters_of, evidence_signs, parse_signs, row_signs
from l10n_transdb.confidence.tables import Calibration, load_model, load_profile
from l10n_transdb.confidence.text_signs import Signs, is_confirmed, text_signs
from l10n_transdb.confidence.word_signs import word_signs
from l10n_transdb.languages.loader import BUILT_IN
from l10n_transdb.model import ERROR_CAP, Request, Review
from l10n_transdb.resources import Resources
from l10n_transdb.syntax.message import Message

HIGH = 0.9
DOUBT_CAP = HIGH - 0.01
"""For a text with an unknown word, a broken parse, or an outside engine's that the reverse check does not confirm."""
UNREAD_CAP = 0.7
"""For an outside engine's text in a language that cannot be read back."""
WARNING_CAP = 0.6
_SMALL_MODEL_CAP = 0.7
"""The text forest expects a large model's grammar, and cannot see a small one's faults."""
_RECALLED_FLOOR, _SELF_CONTAINED_WORDS = 0.8, 4
"""A person's translation of the same sentence ships about this often, however freely it reads back."""
_UNRELATED_CAP = 0.25
"""For an outside engine's text of which nothing reads back as the source."""
DIALECT, NO_PACK, OTHER_PACK = "dialect", "no-pack", "other-pack"
"""The profiles besides those of the built-in languages."""
_SUREST = 0.99


@dataclass(slots=True)
class Observation:
    text: Signs
    engine: Signs | None = None
    """What our own engines know of their text. None for anyone else's."""
    choices: Sequence[Cluster] = ()
    """The clusters that a word was chosen for."""
    rows: Sequence[str] = ()
    """The grammar rows that worded it."""


class Estimator:
    """One forest judges any text. For our own, a second adds what only the engine knows. Both give log odds."""

    def __init__(self, resources: Resources) -> None:
        self.resources = resources
        self._choices: dict[tuple[str, str, str, int], tuple[float, Signs]] = {}

    def confidence(self, request: Request, message: Message, proposal: Proposal, text: str, review: Review) -> float:
        seen, model = self.observe(request, message, proposal, text, review), load_model()
        odds, caps = model.text.score(seen.text), [_SUREST]
        if seen.engine is None:
            caps.append(UNREAD_CAP if self.resources.target is None else _SUREST if is_confirmed(review) else DOUBT_CAP)
            if self.resources.target is not None and review.agreement == 0:
                caps.append(_UNRELATED_CAP)
            if proposal.origin == "local":
                caps.append(_SMALL_MODEL_CAP)
        else:
            own = self._own_table
            signs = seen.text | seen.engine | choice_signs(list(map(self._rated, seen.choices)))
            odds = own.calibrated(odds + model.engine.score(signs | row_signs(seen.rows, own.rows)))
            caps.append(DOUBT_CAP if signs.get("unknown pieces") or signs.get("breaks") else _SUREST)
        caps += (
            ERROR_CAP if each.severity == "error" else WARNING_CAP
            for each in review.findings
            if each.severity != "info"
        )
        is_recalled_sentence = proposal.origin == "memory" and len(message.masked.split()) >= _SELF_CONTAINED_WORDS
        return min(max(1 / (1 + exp(-odds)), _RECALLED_FLOOR if is_recalled_sentence else 0.0), *caps)

    def observe(self, request: Request, message: Message, proposal: Proposal, text: str, review: Review) -> Observation:
        seen = Observation(text_signs(request, message, text, review) | self.traits)
        is_recalled = proposal.recall_signs is not None
        if not (is_recalled or proposal.renderings or proposal.origin in ("copy", "cldr")):
            return seen
        seen.engine = {"origin " + proposal.origin: 1, "profile " + self.profile: 1}
        if is_recalled or any(rendering.signs for rendering in proposal.renderings):
            seen.engine |= evidence_signs(message, proposal, text, self.resources.evidence)
        if proposal.renderings:
            clusters = clusters_of(proposal)
            seen.engine |= parse_signs(proposal, clusters, text)
            seen.choices = [each for each in clusters if each.choices and "light-verb" not in each.features]
            seen.rows = [row for rendering in proposal.renderings for row in rendering.draft.rows]
        return seen

    @cached_property
    def profile(self) -> str:
        """Whose calibration applies: a built-in language's serves its dialects too."""
        source, pack = self.resources.source, self.resources.target
        if source is None or pack is None or pack.descriptor.reading:
            return NO_PACK
        if source is not self.resources.english:
            is_measured = source.folder.parent == BUILT_IN and pack.root.code == self.resources.english.code
            return f"from-{source.code}" if is_measured else OTHER_PACK
        if pack.root.code == source.code:
            return DIALECT
        while pack is not None and pack.folder.parent != BUILT_IN:
            pack = pack.parent
        return pack.code if pack else OTHER_PACK

    @cached_property
    def traits(self) -> Signs:
        target = self.resources.target
        return {
            "spaces": target is None or target.descriptor.spaces,
            "verb_last": target is not None and target.descriptor.order == "SOV",
        }

    @cached_property
    def _own_table(self) -> Calibration:
        return load_profile(self.profile, OTHER_PACK)

    def _rated(self, cluster: Cluster) -> tuple[float, Signs]:
        key = choice_key(cluster)
        if key not in self._choices:
            signs = word_signs(cluster, self.resources.lexicon) | self.traits
            self._choices[key] = load_model().words.score(signs), signs
        return self._choices[key]


def choice_key(cluster: Cluster) -> tuple[str, str, str, int]:
    """All that `word_signs` depends on, so that no result depends on the order of messages."""
    assert cluster.word is not None
    choices = " ".join([f"{entry.lemma} {entry.pos}" for entry in cluster.choices])
    senses = cluster.word.senses
    return choices, cluster.choices[0].sense, f"{senses[0].lemma} {senses[0].pos} {senses[0].sense}", len(senses)
