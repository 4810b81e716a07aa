"""Building and inspecting clusters, as the rules need it."""

from collections.abc import Collection

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features

MODALS = features("can", "may", "must", "should", "would", "need", "want", "failed")
STATEMENT = features("statement")
CLIPPED = features("statement", "clipped", "present")
SINGULAR, PLURAL = features("sg"), features("pl")


def marked(own: Features, cluster: Cluster, *marks: Head) -> Cluster:
    """A cluster under a preposition, a conjunction or a role such as "object"."""
    return Cluster("marker", own, None, (("object", cluster),), marks)


def listed(own: Features, first: Cluster, last: Cluster, *marks: Head) -> Cluster:
    return Cluster("list", own, None, (("first", first), ("last", last)), marks)


def sequence_of(*items: Cluster) -> Cluster:
    return Cluster("sequence", NO_FEATURES, None, tuple(("item", item) for item in items))


def governs(word: Head | None, marker: Features) -> bool:
    """Whether the lexicon says that this preposition belongs to this word."""
    return word is not None and any(
        name in marker or (name == "to" and "into" in marker)
        for entry in word.senses
        for name in entry.values.get("prep", "").split(",")
    )


def flagged(word: Head | None, flag: str) -> bool:
    return word is not None and any(flag in entry.flags for entry in word.senses)


def among(word: Head | None, lemmas: Collection[str]) -> bool:
    return word is not None and any(entry.word in lemmas for entry in word.senses)


def first_clause(clause: Cluster) -> Cluster:
    return first_clause(clause.parts[0][1]) if clause.kind == "list" else clause


def with_subject(clause: Cluster, subject: Cluster, role: str = "subject") -> Cluster:
    """In a list of predicates the first says the subject, and the others only agree with it."""
    if clause.kind != "list":
        return clause.with_first_part(role, subject)
    (_, first), (_, last) = clause.parts
    return listed(
        clause.features, with_subject(first, subject, role), with_subject(last, subject, "controller"), *clause.marks
    )


def without(cluster: Cluster, feature: str) -> Cluster:
    parts = cluster.parts
    if cluster.kind == "list":
        parts = tuple((role, without(part, feature)) for role, part in parts)
    return Cluster(cluster.kind, cluster.features - {feature}, cluster.word, parts, cluster.marks)


def without_stranded(clause: Cluster) -> Cluster:
    """The clause without the preposition left at its end ("the folder to save in"), or itself if it has none."""
    if not clause.parts or "stranded" not in clause.parts[-1][1].features:
        return clause
    marks = clause.marks + clause.parts[-1][1].marks
    return Cluster(clause.kind, clause.features - {"no-object"}, clause.word, clause.parts[:-1], marks)
