"""The 128-bit keys under which the lattice files its records."""

from unicodedata import normalize

from siphash24 import siphash24  # type: ignore[import-not-found, unused-ignore]

# SipHash gives 64 bits, so a key is two digests. Changing these would orphan every stored record.
_FIRST_SECRET = b"l10n-transdb/low"
_SECOND_SECRET = b"l10n-transdb/top"


def fold(word: str) -> str:
    """The spelling under which a word is looked up.

    >>> fold("Status  Bar")
    'status bar'
    """
    return " ".join((word if word.isascii() else normalize("NFC", word)).casefold().split())


def make_key(language: str, word: str, coordinate: int = 0) -> bytes:
    """Hash a language, a coordinate and a word. Coordinate 0 gives the word's base key."""
    data = b"%b\0%b%b" % (language.encode(), coordinate.to_bytes(8, "little"), fold(word).encode("utf-8", "replace"))
    return bytes(siphash24(data, key=_FIRST_SECRET).digest() + siphash24(data, key=_SECOND_SECRET).digest())
