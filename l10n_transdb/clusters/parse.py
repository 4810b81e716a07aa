"""A reading of one sentence, and what any source language's parser offers."""

from dataclasses import dataclass
from typing import Protocol

from l10n_transdb.clusters.cluster import Cluster
from l10n_transdb.clusters.setting import Setting


@dataclass(frozen=True, slots=True)
class Parse:
    tree: Cluster
    cost: float = 0.0
    fragments: int = 1


class Parser(Protocol):
    def parse(self, text: str, setting: Setting) -> list[Parse]:
        """The good parses of a masked sentence, best first."""
