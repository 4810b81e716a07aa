"""Which rows of a glossary of several languages apply to one of them."""

from collections.abc import Iterable

from l10n_transdb.glossary.term import Term
from l10n_transdb.text.locales import parse_language

# Languages whose usual country is not spelled like the language, as it is in de_DE.
_HOME_COUNTRIES = frozenset(
    {"en_US", "ja_JP", "ko_KR", "zh_CN", "uk_UA", "sv_SE", "cs_CZ", "da_DK", "el_GR", "he_IL", "vi_VN", "nb_NO"}
    | {"sl_SI", "et_EE", "hi_IN", "fa_IR", "ca_ES"}
)


def distance(code: str, language: str) -> int | None:
    """0 if a row marked `code` is for this very language, more for a wider one, None if it does not apply.

    >>> [distance(code, "pt_BR") for code in ("pt-br", "pt", "", "pt-PT")]
    [0, 1, 2, None]
    """
    if not code:
        return 2
    ours, theirs = _plain(language), _plain(code)
    if ours == theirs:
        return 0
    # Traditional Chinese is not a variety that can borrow from Simplified.
    return 1 if parse_language(code) == ours.split("_")[0] != "zh" else None


def _plain(code: str) -> str:
    code = parse_language(code) or code
    base, _, country = code.partition("_")
    return base if code in _HOME_COUNTRIES or country.lower() == base else code


def nearest(rows: Iterable[tuple[int, Term]]) -> list[Term]:
    """For each source term, the rows at the smallest distance: a dialect's term replaces its parent's."""
    rows = list(rows)
    best: dict[tuple[str, str], int] = {}
    for far, term in rows:
        if term.target:
            key = (term.source.casefold(), term.pos)
            best[key] = min(far, best.get(key, far))
    return [term for far, term in rows if not term.target or far == best[term.source.casefold(), term.pos]]
