"""The context of a word, packed into 64 bits, and the order in which it is given up when nothing matches.

63-48 semantic tags, a subject and an object bit each    24-20 morph state
47-32 mood and voice                                     19-18 domain
31-29 syntactic role                                     17-16 valency
28-25 branch of the previous and of the next word        15-2  case, number and gender      1-0 register
"""

from collections.abc import Iterable
from dataclasses import dataclass

from l10n_transdb.errors import InputError
from l10n_transdb.lexicon.lexeme import SEMANTIC_TAGS


@dataclass(frozen=True, slots=True)
class Axis:
    name: str
    shift: int
    width: int
    choices: tuple[str, ...]
    """The values from 1 upwards; 0 means that nothing is said."""

    @property
    def mask(self) -> int:
        return ((1 << self.width) - 1) << self.shift

    def encode(self, value: str) -> int:
        return (self.choices.index(value) + 1) << self.shift

    def decode(self, coordinate: int) -> str | None:
        number = (coordinate & self.mask) >> self.shift
        return self.choices[number - 1] if 0 < number <= len(self.choices) else None


_NEIGHBOURS = ("noun", "verb", "modifier")
_CASES = ("nominative", "genitive", "dative", "accusative", "instrumental", "locative", "vocative", "ablative")
REGISTER = Axis("register", 0, 2, ("formal", "informal", "vulgar"))
DOMAIN = Axis("domain", 18, 2, ("technical", "medical", "legal"))
AXES = {
    axis.name: axis
    for axis in (
        REGISTER,
        Axis("case", 2, 6, _CASES),
        Axis("number", 8, 4, ("singular", "plural", "dual", "few", "many")),
        Axis("gender", 12, 4, ("masculine", "feminine", "neuter", "common")),
        Axis("valency", 16, 2, ("1", "2", "3")),
        DOMAIN,
        Axis("after", 27, 2, _NEIGHBOURS),
        Axis("before", 25, 2, _NEIGHBOURS),
        Axis("role", 29, 3, ("subject", "object", "predicate", "adjunct", "modifier")),
        Axis("mood", 32, 8, ("request", "imperative", "potential", "conditional", "volitional", "subjunctive")),
        Axis("voice", 40, 8, ("passive", "causative", "reflexive")),
    )
}
MORPH_BITS = {"past": 16, "progressive": 8, "negative": 4, "polite": 2, "reported": 1}
MORPH_SHIFT = 20
MORPH_MASK = 31 << MORPH_SHIFT
SEMANTIC_SHIFT = 48
SUBJECT_MASK = 0x5555 << SEMANTIC_SHIFT
OBJECT_MASK = 0xAAAA << SEMANTIC_SHIFT

_INFLECTION_MASKS = (*(AXES[name].mask for name in ("gender", "number", "case", "voice", "mood")), MORPH_MASK)
INFLECTION_MASK = sum(_INFLECTION_MASKS)
"""A record with any of these bits is one inflected form, not a dictionary form."""

_STRIPPING_ORDER = (
    DOMAIN.mask,
    REGISTER.mask,
    AXES["valency"].mask,
    *(1 << bit for bit in range(63, SEMANTIC_SHIFT - 1, -1)),
    AXES["role"].mask,
    AXES["after"].mask | AXES["before"].mask,
    *_INFLECTION_MASKS,
)
_EXACT_MASKS = (*(axis.mask for axis in AXES.values()), MORPH_MASK)


def semantic_flags(subject: Iterable[str] = (), object: Iterable[str] = ()) -> int:
    """The sixteen semantic bits. Words that are not semantic tags are skipped, so an entry's flags can be passed."""
    flags = 0
    for offset, tags in enumerate((subject, object)):
        for tag in (tags,) if isinstance(tags, str) else tags:
            if tag in SEMANTIC_TAGS:
                flags |= 1 << (2 * SEMANTIC_TAGS.index(tag) + offset)
    return flags


def semantic_tags(flags: int) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The subject tags and the object tags of sixteen semantic bits."""
    return (
        tuple(tag for index, tag in enumerate(SEMANTIC_TAGS) if flags >> (2 * index) & 1),
        tuple(tag for index, tag in enumerate(SEMANTIC_TAGS) if flags >> (2 * index + 1) & 1),
    )


def make_coordinate(
    *, subject: Iterable[str] = (), object: Iterable[str] = (), morph: Iterable[str] = (), **axes: str | None
) -> int:
    """Pack a context.

    >>> describe(make_coordinate(subject=["animate"], morph=["past"], domain="medical"))
    'subject=animate morph=past domain=medical'
    """
    coordinate = semantic_flags(subject, object) << SEMANTIC_SHIFT
    for feature in morph:
        coordinate |= MORPH_BITS[feature] << MORPH_SHIFT
    for name, value in axes.items():
        if value:
            coordinate |= AXES[name].encode(value)
    return coordinate


def parse_coordinate(text: str) -> int:
    """Read a context as `describe` writes it."""
    coordinate = 0
    for setting in text.lower().split():
        name, _, given = setting.partition("=")
        values = given.split(",")
        if name in AXES:
            choices, values = AXES[name].choices, [given]
        elif name in ("subject", "object", "morph"):
            choices = tuple(MORPH_BITS) if name == "morph" else SEMANTIC_TAGS
        else:
            raise InputError(f"unknown context {name!r}; use subject, object, morph, {', '.join(AXES)}")
        for value in values:
            if value not in choices:
                raise InputError(f"{name} cannot be {value!r}; use {', '.join(choices)}")
        if name in AXES:
            coordinate = coordinate & ~AXES[name].mask | AXES[name].encode(given)
        elif name == "morph":
            coordinate |= make_coordinate(morph=values)
        else:
            coordinate |= semantic_flags(**{name: values}) << SEMANTIC_SHIFT
    return coordinate


def morph_features(coordinate: int) -> tuple[str, ...]:
    return tuple(name for name, bit in MORPH_BITS.items() if coordinate >> MORPH_SHIFT & bit)


def describe(coordinate: int) -> str:
    subject, object_ = semantic_tags(coordinate >> SEMANTIC_SHIFT)
    settings = [("subject", ",".join(subject)), ("object", ",".join(object_))]
    settings.append(("morph", ",".join(morph_features(coordinate))))
    settings += [(axis.name, axis.decode(coordinate) or "") for axis in AXES.values()]
    return " ".join(f"{name}={value}" for name, value in settings if value)


def relax(coordinate: int) -> list[int]:
    """The coordinates to try, from the one given down to 0."""
    cascade = [coordinate]
    for mask in _STRIPPING_ORDER:
        if coordinate & mask:
            coordinate &= ~mask
            cascade.append(coordinate)
    return cascade


def closeness(stored: int, wanted: int) -> int | None:
    """How well a record's coordinate suits a context: higher is better, and None means not at all.

    This orders the steps of `relax` as `relax` does. It also places the records that the cascade steps over, such as
    one that names a subject but no tense.
    """
    if any(stored & mask and stored & mask != wanted & mask for mask in _EXACT_MASKS):
        return None
    if any(stored & mask and not stored & wanted & mask for mask in (SUBJECT_MASK, OBJECT_MASK)):
        return None
    return sum(1 << step for step, mask in enumerate(_STRIPPING_ORDER) if stored & wanted & mask)


def contradicts(stored: int, wanted: int) -> bool:
    """Whether the context says something else than the record does, as opposed to saying nothing."""
    said = sum(mask for mask in (*_EXACT_MASKS, SUBJECT_MASK, OBJECT_MASK) if wanted & mask)
    return closeness(stored & said, wanted) is None
