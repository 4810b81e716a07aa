"""Between the chance of shipping and the older scale, which `--fail-under` and version 1 annotations keep.

The older one is the expected similarity to a translator's text. The mapping is fixed: a refit does not change it.
"""

_LEAST_SIMILARITY = 0.65
_SIMILARITY_RANGE = 0.33


def as_similarity(chance: float) -> float:
    """
    >>> round(as_similarity(0.5), 3)
    0.815
    """
    return _LEAST_SIMILARITY + _SIMILARITY_RANGE * chance


def as_chance(similarity: float) -> float:
    """
    >>> round(as_chance(0.815), 3), as_chance(0.5), as_chance(1)
    (0.5, 0.0, 1.0)
    """
    return min(max((similarity - _LEAST_SIMILARITY) / _SIMILARITY_RANGE, 0.0), 1.0)
