"""The items of a sentence's top sequence, with what generation must know of how each stood in the source."""

import re

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.reversal.token import Token

_SYNTAX = re.compile(r"(?<=[\d\ue000-\uf8ff]).[\d\ue000-\uf8ff]|.[\w/:]")
_INNER_DOT = re.compile(r"\.{1,2}[a-z\d]")


def verbatim(token: Token, text: str) -> Cluster:
    own = features(token.type) if token.space else features(token.type, "tight")
    # The marks of "%s:%d", "a;b;" and "1..9" are syntax, not a language's punctuation.
    if token.raw in ":;" and (_SYNTAX.match(text, token.span[0]) or (token.raw == ";" and "; " not in text)):
        own |= {"syntax"}
    if token.raw == "." and _INNER_DOT.match(text, token.span[0]):
        own |= {"syntax"}
    return Cluster("verbatim", own, Head(token.raw, token.span))


def placed(cluster: Cluster, first: Token) -> Cluster:
    """Record on an item of a sequence how its source began."""
    own = set() if first.space else {"tight"}
    if (first.raw[0].isupper() and first.type != "name") or (
        not first.raw[0].islower() and first.span[0] == 0 and cluster.kind != "wrap"
    ):
        own.add("capital")
    return Cluster(cluster.kind, cluster.features | own, cluster.word, cluster.parts, cluster.marks)
