"""Letter case, which depends on the language: Turkish pairs İ with i and I with ı, and Dutch capitalises IJ whole."""

from dataclasses import dataclass

from l10n_transdb.text.writing import of_every_script

_SAME_LETTERS = [pair for table in of_every_script("same") for pair in table.items()]
_OPENING_MARKS = "¿¡("


@dataclass(frozen=True, slots=True)
class Casing:
    dotless_i: bool = False
    digraphs: tuple[str, ...] = ()

    def lower(self, text: str) -> str:
        """As long as `text`, so that offsets carry over.

        >>> CASINGS["turkic"].lower("IŞIK İÇİN"), DEFAULT_CASING.lower("İI")
        ('ışık için', 'ii')
        """
        return (text.replace("I", "ı") if self.dotless_i else text).replace("İ", "i").lower()

    def upper(self, text: str) -> str:
        return (text.replace("i", "İ") if self.dotless_i else text).upper()

    def lower_first(self, text: str) -> str:
        size = self._first_letter(text.lower())
        return self.lower(text[:size]) + text[size:]

    def upper_first(self, text: str) -> str:
        """Capitalise the first letter, also behind an opening mark such as `¿`.

        >>> CASINGS["turkic"].upper_first("iptal"), CASINGS["dutch"].upper_first("ijken"), upper_first("¿qué?")
        ('İptal', 'IJken', '¿Qué?')
        """
        start = len(text) - len(text.lstrip(_OPENING_MARKS))
        end = start + self._first_letter(text[start:])
        # Unicode's title case leaves a script without capitals, such as Georgian, as it is.
        first = self.upper(text[start:end]) if text[start:end].isascii() else text[start:end].title()
        return text[:start] + first + text[end:]

    def _first_letter(self, text: str) -> int:
        return 2 if text.startswith(self.digraphs) else 1


DEFAULT_CASING = Casing()
CASINGS = {"default": DEFAULT_CASING, "turkic": Casing(dotless_i=True), "dutch": Casing(digraphs=("ij",))}
upper_first = DEFAULT_CASING.upper_first
# The languages for which Unicode and CLDR tailor the case of Latin letters.
_TAILORED = {"tr": "turkic", "az": "turkic", "nl": "dutch"}


def casing_of(language: str, named: str = "") -> Casing:
    """The casing that a pack names, else the one that Unicode gives the language."""
    return CASINGS[named or _TAILORED.get(language.partition("_")[0], "default")]


def plain(text: str) -> str:
    """The spelling in which words are compared. It has the length of `text`, so offsets carry over."""
    if text.isascii():
        return text.lower()
    text = text.replace("İ", "i").lower().replace("’", "'")
    for letter, same in _SAME_LETTERS:
        text = text.replace(letter, same)
    return text
