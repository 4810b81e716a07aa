"""What a translating model says of its own: a preface, a note, a second wording."""

import re
from collections.abc import Iterator, Sequence

from l10n_transdb.checks.meaning.doubt import Doubt
from l10n_transdb.checks.meaning.linking import Linking
from l10n_transdb.checks.meaning.relations import concept
from l10n_transdb.model import Span
from l10n_transdb.reversal.word import Word, english_name

_BREAK = re.compile(r"[:：\n(（)）\[\]【】※]|\s[-–—/→=]+>?\s|[.!?](?=\s)|[。！？]")
_OF_TRANSLATING = frozenset(map(concept, ["translation", "translate", "translator"]))
_REMARKS = """note remark comment sure certainly course here hope context alternative alternatively version meaning mean
    formal informal polite answer placeholder original english literally gladly okay explanation"""
_OF_REMARKS = frozenset(map(concept, _REMARKS.split()))
_OF_LANGUAGES = frozenset(map(concept, ["language", "locale", "localize", "translate", "english"]))
_LANGUAGE = "cldr:language-"
_QUOTE = re.compile("[\"'“”„«»‘’「」]")
_CITATION = re.compile('["“„«»「][^"“”«»「」\ue000-\uf8ff]{3,}["”“»«」]')
_WHOLE = 0.8
_SHORTEST_REMARK = 3
_STRAY_SHARE = 0.6


def find_chatter(linking: Linking) -> Iterator[Doubt]:
    """A piece of the translation that renders none of the source, and speaks of translating or stands apart."""
    source, target = linking.source, linking.target
    if len(target.words) <= len(source.content):
        return
    said, written = _pieces(source.masked), _pieces(target.masked)
    is_cut = len(written) > len(said)
    is_cited = bool(_CITATION.search(target.masked)) and not _QUOTE.search(source.masked)
    if not is_cut and not is_cited and len(linking.doubtful(target)) < 2:
        return
    known = {key for word in source.content for key in linking.relations.of(word.lexeme).concepts}
    if any(map(_names_language, source.content)) or not known.isdisjoint(_OF_LANGUAGES):
        known |= _OF_TRANSLATING
    for start, end in written:
        stray = [word for word in target.at(start, end) if word.key[0].isalpha() and not _is_grounded(linking, word)]
        meant = {concept(text) for word in stray for text in (word.key, _first_sense(word))}
        if any(_names_language(word, target.language.code) for word in stray):
            meant |= _OF_TRANSLATING
        meant -= known
        if meant & _OF_TRANSLATING:
            risk = 0.95 if is_cut or is_cited else 0.45
        else:
            risk = _risk_of_remark(linking, (start, end), stray, bool(meant & _OF_REMARKS)) * is_cut
            if is_cited and _is_all_cited(linking) and _recall(linking) > _WHOLE:
                risk = max(risk, 0.6 * bool(linking.doubtful(target) and stray))
        if risk:
            message = f"'{target.quote(stray, short=True)}' is a remark on the translation, not a part of it"
            yield Doubt("chatter", risk, message, (), stray)


def _risk_of_remark(linking: Linking, span: Span, stray: Sequence[Word], has_remark_word: bool) -> float:
    text, (start, end) = linking.target.masked, span
    content = [word for word in linking.target.at(start, end) if word in linking.supports]
    if not stray or sum(word in stray for word in content) < _STRAY_SHARE * len(content):
        return 0.0
    before, after = text[start - 1 : start], text[end : end + 1]
    is_first = not any(map(str.isalpha, text[:start]))
    if is_first and after in ("!", "！") and linking.target.language.pack and "!" not in linking.source.masked:
        return 0.4 if linking.unexplained(linking.source) else 0.6
    if not has_remark_word:
        is_preface = is_first and after in (":", "：") and len(stray) >= _SHORTEST_REMARK
        is_note = before in ("(", "（", "[", "※", "\n") and sum(word in stray for word in content) > _SHORTEST_REMARK
        return 0.55 * ((is_preface or is_note) and _recall(linking) > _WHOLE)
    is_set_off = after in (":", "：") or (is_first and after == "\n") or before in ("(", "（", "[", "※", "\n")
    return 0.7 if is_set_off or (after in (")", "）") and len(stray) >= _SHORTEST_REMARK) else 0.4


def _is_all_cited(linking: Linking) -> bool:
    cited = [found.span() for found in _CITATION.finditer(linking.target.masked)]
    grounded = (word for word in linking.target.content if _is_grounded(linking, word))
    return all(any(start < word.start < end for start, end in cited) for word in grounded)


def _names_language(word: Word, code: str = "") -> bool:
    """Any language, or that of `code`."""
    names = (name.removeprefix(_LANGUAGE) for name in word.lexeme.names if name.startswith(_LANGUAGE))
    return any(name == code.partition("_")[0] or not code for name in names)


def _pieces(text: str) -> list[Span]:
    edges = [0, *(edge for found in _BREAK.finditer(text) for edge in found.span()), len(text)]
    spans = zip(edges[::2], edges[1::2], strict=True)
    return [(start, end) for start, end in spans if any(map(str.isalpha, text[start:end]))]


def _first_sense(word: Word) -> str:
    """Or the one of translating, if the word is not first of all a verb of moving."""
    names = [english_name(sense.name) for sense in word.lexeme.senses]
    return "translation" if "translation" in names and "move" not in names else names[0] if names else ""


def _is_grounded(linking: Linking, word: Word) -> bool:
    support = linking.supports.get(word)
    return support is not None and (support.passed or bool(support.sense))


def _recall(linking: Linking) -> float:
    words = linking.source.content
    return (sum(map(linking.strength, words)) + 1) / (len(words) + 1)
