"""What the lexicon tells of one choice of word: how many others a translator might have written in its place."""

import re
import unicodedata
from collections.abc import Iterable

from rapidfuzz.distance.Indel import normalized_similarity as likeness

from l10n_transdb.clusters.cluster import Cluster
from l10n_transdb.lexicon.layers import Lexicon
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.reversal.word import root
from l10n_transdb.text.scripts import IS_WIDE, KATAKANA_RUN
from l10n_transdb.text.writing import LONG_VOWEL, of_every_script

_SOUNDS = str.maketrans(*map("".join, zip(("kzy", "cci"), *of_every_script("sounds"), strict=True)))
_LEARNED_ENDING = re.compile(r"(?:ion|ity|ment|[ae]nce|ure|al|ic|ive|ate|ize|ify)$")
_NO_RIVAL = 1.01


def word_signs(cluster: Cluster, lexicon: Lexicon) -> dict[str, float]:
    """The signs of a translated cluster's own word. None of them names the word."""
    assert cluster.word is not None
    chosen, senses = cluster.choices[0], cluster.word.senses
    place = next((place for place, entry in enumerate(senses) if entry.sense == chosen.sense), 0)
    source, language = senses[place], chosen.language
    said, written = source.word.lower(), chosen.word.lower()

    def customary(entries: Iterable[Lexeme]) -> list[str]:
        return [each.word.lower() for entry in entries for each in lexicon.words(language, entry.sense, entry.pos)[:1]]

    def farthest(rivals: list[str]) -> float:
        return min((likeness(written, rival) for rival in rivals), default=_NO_RIVAL)

    synonyms = [word for entry in cluster.choices[1:] if (word := entry.word.lower()) != written]
    readings = lexicon.entries(source.language, source.word)
    also_means = [entry for entry in lexicon.entries(language, chosen.word) if entry.sense != chosen.sense]
    unrelated = [entry for entry in also_means if root(entry.sense.partition(":")[2]) != root(said)]
    return {
        "is " + source.pos: 1,
        "topic " + chosen.sense.partition(":")[0]: 1,
        **{"flag " + flag: 1 for flag in source.flags},
        **{"has " + key: 1 for key in source.values},
        "other_part_of_speech": source.pos != chosen.pos,
        "source_words": said.count(" "),
        "source_length": len(said),
        "ends_in_ing": said.endswith("ing"),
        "ends_in_er": said.endswith(("er", "or")),
        "ends_in_ed": said.endswith("ed"),
        "learned_ending": bool(_LEARNED_ENDING.search(said)),
        "starts_terms": len(lexicon.terms(source.language, said)),
        "senses": len(senses),
        "readings": len(readings),
        "sense_rank": place,
        "like_other_senses": farthest(customary(entry for entry in senses if entry is not source)),
        "like_other_readings": farthest(customary(entry for entry in readings if entry.pos != source.pos)),
        "words": written.count(" "),
        "length": len(written),
        "length_ratio": len(written) / len(said),
        "irregular": len(chosen.values) + len(chosen.flags),
        "script": _script(written),
        "long_vowel": written.endswith(LONG_VOWEL),
        "cognate": likeness(sound(said), sound(written)),
        "synonyms": len(synonyms),
        "like_next_synonym": farthest(synonyms[:1]),
        "like_synonyms": farthest(synonyms),
        "next_synonym_length": len(synonyms[0]) / len(written) if synonyms else 1,
        "synonym_script": any(_script(word) != _script(written) for word in synonyms),
        "synonym_cognate": max((likeness(sound(said), sound(word)) for word in synonyms), default=-1),
        "also_means": len(also_means),
        "customary_for_unrelated": sum(not entry.rank for entry in unrelated),
        "synonym_for_unrelated": sum(bool(entry.rank) for entry in unrelated),
    }


def sound(text: str) -> str:
    """A spelling in which loanwords resemble their English source.

    >>> sound("Контакт"), sound("Contáct")
    ('contact', 'contact')
    """
    return unicodedata.normalize("NFD", text.lower()).translate(_SOUNDS).encode("ascii", "ignore").decode()


def _script(word: str) -> int:
    """Katakana, which marks a loanword, apart from other wide scripts and from alphabets."""
    return 1 if KATAKANA_RUN.match(word) else 2 if IS_WIDE.match(word) else 0
