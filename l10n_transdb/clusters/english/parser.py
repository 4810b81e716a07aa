"""Stage one, for English: a sentence becomes a sequence of clusters, whole where it parses and in pieces where not."""

from collections.abc import Collection

from l10n_transdb.clusters.brackets import tag_masks, type_parts
from l10n_transdb.clusters.english.chart import Recursion, Syntax
from l10n_transdb.clusters.english.clauses import clause
from l10n_transdb.clusters.english.costs import Costs, read_costs
from l10n_transdb.clusters.english.frames import framed_noun, index_frames
from l10n_transdb.clusters.english.noun_phrases import noun_phrase
from l10n_transdb.clusters.english.predicates import gerund, infinitive
from l10n_transdb.clusters.english.preparation import prepare
from l10n_transdb.clusters.english.sentences import Sequencer
from l10n_transdb.clusters.english.subordinates import content_clause, relative_clause, subordinate
from l10n_transdb.clusters.parse import Parse, Parser
from l10n_transdb.clusters.setting import Setting
from l10n_transdb.reversal.tokeniser import Tokeniser

_RULES = Recursion(noun_phrase, framed_noun, relative_clause, infinitive, gerund, clause, content_clause, subordinate)


class PositionParser:
    """A parse depends on the tokeniser, the text, the parts and the setting's `role`, `follows`, `names` and `pos`."""

    def __init__(self, tokeniser: Tokeniser, costs: Costs | None = None, without: Collection[str] = ()) -> None:
        """`without` names frames to leave unused."""
        self._tokeniser = tokeniser
        reader = tokeniser.reader
        self._syntax = Syntax(_RULES, costs or read_costs(), reader, index_frames(reader.analysis.frames, without))

    def parse(self, text: str, setting: Setting) -> list[Parse]:
        """The best parse, and those that differ from it in one place and cost little more."""
        tokens = self._tokeniser.tokenise(text, tag_masks(setting.message), setting.names)
        type_parts(tokens, setting.message)
        prepare(tokens, setting.pos)
        return Sequencer(self._syntax, text, setting).parses(tokens)


class WordedFrames:
    """The parses that all targets share, but for those with a frame that this target has no wording for."""

    def __init__(self, shared: Parser, tokeniser: Tokeniser, worded: Collection[str]) -> None:
        self._shared = shared
        self._lacking = frozenset(frame.name for frame in tokeniser.reader.analysis.frames).difference(worded)
        self._own = PositionParser(tokeniser, without=self._lacking)

    def parse(self, text: str, setting: Setting) -> list[Parse]:
        parses = self._shared.parse(text, setting)
        clusters = (cluster for parse in parses for cluster in parse.tree.walk()) if self._lacking else ()
        if any(cluster.kind == "frame" and cluster.features & self._lacking for cluster in clusters):
            return self._own.parse(text, setting)
        return parses
