"""A pack's paradigms compiled for reading: a stemmer of endings, and an index of the words that they lead to."""

import json
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from l10n_transdb.errors import TransdbError
from l10n_transdb.languages.analysis import Analysis
from l10n_transdb.languages.compiled import VERSIONS_KEPT, pack_digest
from l10n_transdb.languages.loader import Pack
from l10n_transdb.languages.morphology.inflection import Morphology
from l10n_transdb.languages.morphology.paradigm import Paradigm
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.reversal.function_words import GrammarGlosses, listed_glosses
from l10n_transdb.reversal.reading import reading_entries
from l10n_transdb.reversal.word import PIECE
from l10n_transdb.stemmer.builder import StemmerBuilder
from l10n_transdb.stemmer.patches import shared_start
from l10n_transdb.stemmer.storage import read_stemmer, write_stemmer
from l10n_transdb.stemmer.trie import Stemmer
from l10n_transdb.text.cache import cache_folder, code_digest, digest_of, prune, read_sealed, write_sealed
from l10n_transdb.text.case import plain
from l10n_transdb.text.clitics import unmarked

STEM = "-"
"""In the stemmer, stands for whatever precedes an ending."""
NEIGHBOUR_LENGTH = 3
_PATIENCE = 2500
"""A paradigm's forms are tried on its words until this many, shared among the forms, gave no new ending."""


@dataclass(slots=True)
class Forms:
    """Values are packed into strings, which load many times faster than lists."""

    heads: dict[str, str]
    """For a word that inflects, lines of `dictionary word<tab>variants`. Empty if it only stands in terms."""
    terms: dict[str, str]
    """By the head and the start of its neighbour, lines of `dictionary word<tab>variants<tab>before<tab>after`."""
    endings: dict[str, str]
    """The names of the forms that have an ending."""
    particles: list[str]
    glosses: dict[str, str]
    modal_features: dict[str, str]
    reading: dict[str, str]
    """For a reading-only word, which no lexicon holds, its entries as lines of JSON."""
    chained: dict[str, str]
    """By how they start before a suffix, lines of the heads that have a suffix chain."""

    def reading_entries(self, language: str, word: str) -> Iterator[Lexeme]:
        for line in self.reading.get(word, "").splitlines():
            lemma, pos, sense, rank, flags, values, origin = json.loads(line)
            yield Lexeme(language, lemma, pos, sense, rank, frozenset(flags), values, origin)

    def add(self, entry: Lexeme, variants: str, variant: Lexeme, morphology: Morphology) -> None:
        head = head_of(morphology.head_word(variant))
        particle = plain(morphology.particle(variant))
        words = words_of(morphology.spelled(variant))
        line = f"{entry.word}\t{variants}"
        if particle and particle not in self.particles:
            self.particles.append(particle)
        for start in sorted(morphology.chain_starts(variant)):
            _append(self.chained, head_of(start), head)
        if len(words) == 1:
            _append(self.heads, head, line)
        elif head in words:
            self.heads.setdefault(head, "")
            place = words.index(head)
            before, after = words[:place], words[place + 1 :]
            key = f"{head}>{after[0][:NEIGHBOUR_LENGTH]}" if after else f"{head}<{before[-1][:NEIGHBOUR_LENGTH]}"
            _append(self.terms, key, f"{line}\t{' '.join(before)}\t{' '.join(after)}")


def words_of(text: str) -> list[str]:
    text = unmarked(plain(text))
    return [text] if text.isalpha() and not min(text) < "z" < "\u0e00" < max(text) else _pieces(text)


def _pieces(text: str) -> list[str]:
    return [found[0] for found in PIECE.finditer(text) if found.lastgroup != "punctuation"]


@lru_cache(maxsize=1 << 14)
def head_of(word: str) -> str:
    """The piece of a word that takes its endings: `mail` of `E-Mail`."""
    return (words_of(word) or [""])[-1]


def written_head(entry: Lexeme, form: str, head: str, morphology: Morphology) -> str:
    """One form of the entry's head, without any auxiliary that the form includes."""
    words = words_of(morphology.inflect_head(entry, form)) or [""]
    return words[0] if len(words) == 1 else max(reversed(words), key=lambda word: shared_start(word, head))


def with_variants(entry: Lexeme, morphology: Morphology) -> Iterator[tuple[str, Lexeme]]:
    """The entry, its variants, and those of the variants that are verbs; each with the names that lead to it."""
    yield "", entry
    seen = {(entry.lemma, entry.pos)}
    bases = [("", entry)]
    for name in morphology.variants:
        for path, base in bases[:2]:
            if base.pos != "verb" and name not in base.values:
                continue
            variant = morphology.variant(base, name)
            if (variant.lemma, variant.pos) not in seen:
                seen.add((variant.lemma, variant.pos))
                yield f"{path} {name}".strip(), variant
                if variant.pos == "verb" and not path:
                    bases.append((name, variant))


def compile_forms(pack: Pack, english: Pack) -> tuple[Forms, Stemmer]:
    morphology = pack.morphology
    glosses = GrammarGlosses(pack, Analysis(english)).words() | listed_glosses(pack, "words")
    forms = Forms({}, {}, {}, [], glosses, listed_glosses(pack, "features"), {}, {})
    reading = [entry for each in pack.lineage for entry in reading_entries(each, english)]
    for entry in reading:
        fields = (entry.lemma, entry.pos, entry.sense, entry.rank, sorted(entry.flags), entry.values, entry.origin)
        _append(forms.reading, entry.word, json.dumps(fields, ensure_ascii=False))
    members: dict[Paradigm, dict[str, Lexeme]] = {}
    endings = _Endings(morphology)
    for entry in _distinct([*(entry for each in pack.lineage for entry in each.read_entries()), *reading]):
        for variants, variant in with_variants(entry, morphology):
            forms.add(entry, variants, variant, morphology)
            if paradigm := morphology.paradigm_of(variant):
                head = head_of(morphology.head_word(variant))
                if paradigm.forms.keys().isdisjoint(variant.values):
                    members.setdefault(paradigm, {}).setdefault(head, variant)
                else:
                    for form in _written_forms(paradigm, morphology):
                        endings.learn(head, variant, form)
    for paradigm, words in members.items():
        heads = _most_varied_first(words)
        names = _written_forms(paradigm, morphology)
        for form in names:
            idle = 0
            for head in heads:
                idle = 0 if endings.learn(head, words[head], form) else idle + 1
                if idle * len(names) > _PATIENCE:
                    break
    # Every run sorts them, which is quick if they are stored in order.
    forms.heads = dict(sorted(forms.heads.items()))
    forms.endings = {ending: " ".join(names) for ending, names in endings.names.items()}
    return forms, endings.builder.compile()


def load_forms(pack: Pack, english: Pack) -> tuple[Forms, Stemmer]:
    """From the cache, or compiled now."""
    path = cache_folder() / f"{pack.code}.{_digest(pack, english)}.forms"
    if (data := read_sealed(path)) is not None:
        with suppress(TransdbError):
            return Forms(*json.loads(data)), read_stemmer(path.with_suffix(".stemmer"))
    forms, stemmer = compile_forms(pack, english)
    with suppress(OSError, TransdbError):
        write_stemmer(stemmer, path.with_suffix(".stemmer"))
    write_sealed(path, json.dumps([getattr(forms, name) for name in Forms.__slots__], ensure_ascii=False).encode())
    for suffix in ("forms", "stemmer"):
        prune(path.parent, f"{pack.code}.*.{suffix}", VERSIONS_KEPT)
    return forms, stemmer


class _Endings:
    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self._pairs: set[tuple[str, str]] = set()
        self.builder = StemmerBuilder()
        self.names: dict[str, dict[str, None]] = {}

    def learn(self, head: str, entry: Lexeme, form: str) -> bool:
        """Note how one form differs from its dictionary form. False if that was known."""
        written = written_head(entry, form, head, self._morphology)
        kept = shared_start(written, head)
        ending, replaced = written[kept:], head[kept:]
        if written == head:
            return False
        names = self.names.setdefault(ending, {})
        is_new = form not in names
        names[form] = None
        if (ending, replaced) not in self._pairs:
            self._pairs.add((ending, replaced))
            self.builder.add(STEM + ending, STEM + replaced)
            return True
        return is_new


def _distinct(entries: Iterable[Lexeme]) -> Iterable[Lexeme]:
    """One entry for each word, however many senses it has."""
    distinct: dict[object, Lexeme] = {}
    for entry in entries:
        distinct.setdefault((entry.lemma, entry.pos, entry.flags, *entry.values.items()), entry)
    return distinct.values()


def _written_forms(paradigm: Paradigm, morphology: Morphology) -> list[str]:
    bases = {variant.partition(":")[2] for variant in morphology.variants.values()}
    return [form for form in paradigm.forms if not form.startswith("_") and form not in bases]


def _most_varied_first(words: Iterable[str]) -> Sequence[str]:
    ordered: dict[str, None] = {}
    for length in (1, 2, 3, 4, 5, 100):
        tails: dict[str, str] = {}
        for word in words:
            tails.setdefault(word[-length:], word)
        ordered |= dict.fromkeys(tails.values())
    return list(ordered)


def _append(table: dict[str, str], key: str, line: str) -> None:
    lines = table.get(key)
    if not lines:
        table[key] = line
    elif line not in lines.split("\n"):
        table[key] = f"{lines}\n{line}"


def _digest(pack: Pack, english: Pack) -> str:
    return digest_of([code_digest("reversal", "stemmer"), *map(pack_digest, (english, *pack.lineage))])
