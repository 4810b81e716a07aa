"""Lists of nouns, for targets that put every modifier before its noun."""

from dataclasses import replace

from l10n_transdb.clusters.cluster import Cluster

_AFTER_THE_NOUN = ("adjuncts", "relative")


def with_modifiers_in_front(members: Cluster) -> Cluster:
    """In "the width and height of the image", the first noun gets "of the image": said there, it covers both."""
    if members.kind != "list" or len(members.parts) != 2 or members.features & {"comma", "after-comma", "but"}:
        return members
    (_, first), (_, last) = members.parts
    if "only" in first.features and first.kind == "marker" and last.kind != "marker":
        # "Only letters and digits" restricts to both.
        whole = replace(members, parts=(("first", first.parts[0][1]), ("last", last)))
        return replace(first, parts=(("object", whole),))
    last = with_modifiers_in_front(last)
    noun = last.parts[0][1] if last.kind == "list" else last
    if not _share_modifiers(first, noun):
        return members
    moved = tuple(part for part in noun.parts if part[0] in _AFTER_THE_NOUN)
    # The parser repeats on each member an adjective that holds for all.
    said = {part.word.span for role, part in first.parts if role == "adjectives" and part.word}
    kept = (
        (role, part)
        for role, part in noun.parts
        if role not in _AFTER_THE_NOUN and not (part.word and part.word.span in said)
    )
    noun = replace(noun, parts=tuple(kept))
    last = replace(last, parts=(("first", noun), *last.parts[1:])) if last.kind == "list" else noun
    return replace(members, parts=(("first", replace(first, parts=first.parts + moved)), ("last", last)))


def _share_modifiers(first: Cluster, last: Cluster) -> bool:
    return (
        first.kind == last.kind == "noun"
        and not any(role in (*_AFTER_THE_NOUN, "aside") for role, _ in first.parts)
        and not any(role in ("determiner", "possessor", "count") for role, _ in last.parts)
        and ("pl" in first.features) == ("pl" in last.features)
        and not (first.features | last.features) & {"name", "action"}
    )
