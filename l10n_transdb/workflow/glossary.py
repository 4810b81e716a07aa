"""`glossary suggest`: from catalogs to the terms that their translators agree on."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from l10n_transdb.catalog.discovery import find_catalogs
from l10n_transdb.catalog.reader import read_catalog
from l10n_transdb.checks.meaning.linking import FIRM, Linking
from l10n_transdb.checks.review import Reviewer
from l10n_transdb.glossary.suggest import Suggestion, Tally
from l10n_transdb.model import Pair, Request
from l10n_transdb.resources import Resources
from l10n_transdb.reversal.word import Senses, Word
from l10n_transdb.text.files import StrPath
from l10n_transdb.workflow.entries import human_pairs
from l10n_transdb.workflow.options import EngineOptions


@dataclass(slots=True)
class Suggested:
    terms: list[Suggestion] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def suggest_glossary(
    paths: Sequence[StrPath], options: EngineOptions, least_uses: int = 3, least_share: float = 0.7
) -> Suggested:
    """Nouns, verbs and names of the human translations, less those that the options' glossary has."""
    result = Suggested()
    memories: dict[str, list[Pair]] = {}
    for path in find_catalogs(paths):
        catalog = read_catalog(path)
        if catalog.language is None:
            result.notes.append(f"{path}: skipped, as neither its header nor its path names a language")
        elif catalog.language != options.source_language:
            memories.setdefault(catalog.language, []).extend(human_pairs(catalog))
    for language, pairs in sorted(memories.items()):
        resources = Resources(
            options.source_language, language, options.db, options.glossary, pairs, options.packs, options.stemmers
        )
        reviewer, tally = Reviewer(resources), Tally(language)
        for pair in {(pair.source, pair.context): pair for pair in pairs}.values():
            if linking := reviewer.link(Request(pair.source, pair.context, (), pair.flags, pair.count), pair.target):
                for use in dict.fromkeys(_uses(linking, resources)):
                    tally.add(*use)
        present = {term.source.lower() for term in resources.terms}
        result.terms += (
            item for item in tally.suggestions(least_uses, least_share) if item.source.lower() not in present
        )
    return result


def _uses(linking: Linking, resources: Resources) -> Iterator[tuple[str, str, str]]:
    """Each source term of one message, with its part of speech and the dictionary form of its translation."""
    for word in linking.source.content:
        support = linking.supports[word]
        partner = support.partner if support.strength >= FIRM or support.passed else None
        if word.kind == "name" or (word.kind == "unknown" and not word.text.islower() and support.passed):
            if len(word.text) > 2 and word.text[0].isalpha():
                yield word.text, "", word.text if word.text in linking.target.masked else ""
            continue
        is_term = word.term is not None and support.sense in word.term.names
        lexeme = word.term if word.term and is_term else word.lexeme
        pos = lexeme.senses[0].pos if is_term else word.pos or "noun"
        written_as = {sense.pos for sense in (partner.term or partner.lexeme).senses} if partner else set()
        if written_as and "verb" not in written_as and pos == "verb":
            pos = "noun" if "noun" in written_as & {sense.pos for sense in lexeme.senses} else ""
        if pos not in ("noun", "verb") or len(word.stem) < 2 or (word.term and not is_term):
            continue
        source = next((name for name in lexeme.heads if len(name) <= len(word.key) or is_term), word.key)
        written = _dictionary_form(partner, support.sense, pos, resources) if partner and not support.passed else ""
        yield source, pos, written


def _dictionary_form(word: Word, name: str, pos: str, resources: Resources) -> str:
    pack = resources.target
    lexeme: Senses = word.term if word.term and name in word.term.names else word.lexeme
    senses = [sense for sense in lexeme.senses if sense.name == name] or lexeme.senses
    if pack is None or not senses:
        return word.text if word.kind == "name" else word.key
    sense = min(senses, key=lambda sense: sense.pos != pos)
    entries = resources.lexicon.words(pack.code, sense.name, sense.pos)
    entry = next((entry for entry in entries if entry.rank == sense.rank), None)
    if entry is None:  # A word that the pack knows for reading only.
        return lexeme.heads[0] if lexeme.heads else word.key
    return (pack.morphology.variant(entry, "action") if pos == "noun" else entry).word
