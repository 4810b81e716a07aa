"""Building and inspecting clusters, as the rules need it."""

from collections.abc import Collection

from l10n_transdb.clusters.cluster import Cluster, Head, features
from l10n_transdb.languages.morphology.features import NO_FEATURES, Features

MODALS = features("can", "may", "must", "should", "would", "need", "want", "failed")
AUXILIARIES = frozenset(["be", "have", "do", "modal"])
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


def is_open_list(cluster: Cluster) -> bool:
    """Whether a list ends with a bare comma, as two phrases that merely follow each other do."""
    last = cluster.parts[1][1] if cluster.kind == "list" and "comma" in cluster.features else None
    return last is not None and (last.kind != "list" or is_open_list(last))


def with_marks(cluster: Cluster, *marks: Head) -> Cluster:
    """The cluster, answering for more function words that need no wording of their own."""
    return cluster.with_features(NO_FEATURES, *marks)


def is_person(noun: Cluster) -> bool:
    return "human" in noun.features or flagged(noun.word, "human")


def ends_in_clause(cluster: Cluster) -> bool:
    """Whether the last dependent ends in a clause of its own, which has first claim on what follows."""
    if not cluster.parts or cluster.kind == "wrap":
        return False
    role, last = cluster.parts[-1]
    return (last.kind == "clause" and role != "adjectives") or ends_in_clause(last)
