"""The five stages of the cluster pipeline: parse, translate, reorder, mark, join."""

from l10n_transdb.clusters.cluster import Cluster
from l10n_transdb.clusters.draft import Draft, Piece
from l10n_transdb.clusters.generation.mark import Marker
from l10n_transdb.clusters.generation.reorder import Orderer, Placement
from l10n_transdb.clusters.generation.translate import Prefer, WordChooser
from l10n_transdb.clusters.parse import Parser
from l10n_transdb.clusters.setting import Setting
from l10n_transdb.languages.loader import Pack
from l10n_transdb.lexicon.layers import PIVOT, Lexicon
from l10n_transdb.model import CatalogFacts, Stage
from l10n_transdb.reversal.topics import domain_of, leading_domain, topic_shares

_OTHER_WORDING_COST = 0.3


class ClusterStages:
    def __init__(
        self, parser: Parser, lexicon: Lexicon, target: Pack, register: str, prefer: Prefer | None = None
    ) -> None:
        self._parser = parser
        self.register = register
        self._chooser = WordChooser(lexicon, target, prefer)
        self._orderer = Orderer(target)
        self._marker = Marker(target)
        self._lexicon = lexicon
        self._last_topics: tuple[CatalogFacts | None, dict[str, float]] = None, {}

    def drafts(self, text: str, setting: Setting, every: bool, trace: list[Stage] | None = None) -> list[Draft]:
        """The customary rendering of a sentence; with `every`, also the others for evidence to choose from."""
        context = frozenset([self.register, "role-" + setting.role])
        drafts: dict[str, Draft] = {}
        setting.topics = self._topics_of(setting.catalog)
        parses = self._parser.parse(text, setting)
        margin = parses[1].cost - parses[0].cost if len(parses) > 1 else 1.0
        for rank, parse in enumerate(parses[: None if every else 1]):
            if not rank:
                setting.domain = domain_of(part.word.senses for part in parse.tree.walk() if part.word)
                setting.domain = setting.domain or leading_domain(setting.topics)
            tree = self._chooser.translate(parse.tree, setting)
            wording = 0
            while wording == 0 or (every and not rank and wording < self._orderer.wordings):
                placements = self._orderer.reorder(tree, context, wording)
                marked = self._marker.mark(placements, every)
                if trace is not None and not drafts:
                    trace += _stages(parse.tree, tree, placements, marked)
                pieces = self._marker.join(placements, marked, setting.message)
                draft = Draft(text, pieces, parse.cost + _OTHER_WORDING_COST * wording, parse.fragments, tree, margin)
                draft.rows = self._orderer.fired
                drafts.setdefault(draft.text, draft)
                wording += 1
        if trace is not None:
            trace.append(Stage("join", tuple(f"{draft.text}  (cost {draft.cost:.2f})" for draft in drafts.values())))
        return list(drafts.values())

    def _topics_of(self, catalog: CatalogFacts) -> dict[str, float]:
        if self._last_topics[0] is not catalog:
            words = ((self._lexicon.entries(PIVOT, word), count) for word, count in catalog.words)
            self._last_topics = catalog, topic_shares(words)
        return self._last_topics[1]


def _stages(source: Cluster, translated: Cluster, placements: list[Placement], marked: list[Piece]) -> list[Stage]:
    order = (
        f"{item.choices[0].word}[{' '.join(sorted(item.features))}]" if item.choices else item.text
        for item in placements
    )
    return [
        Stage("parse", tuple(source.outline())),
        Stage("translate", tuple(translated.outline())),
        Stage("reorder", (" | ".join(order),)),
        Stage("mark", (" | ".join(piece.text for piece in marked),)),
    ]
