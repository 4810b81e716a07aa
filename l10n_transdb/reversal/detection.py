"""Which language a text is in: by its script where that decides, else by profiles of character trigrams."""

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import exp, sqrt
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.languages.analysis import Analysis
from l10n_transdb.languages.compiled import VERSIONS_KEPT, pack_digest
from l10n_transdb.languages.loader import BUILT_IN, Pack, load_pack, pack_folders
from l10n_transdb.reversal.word import LETTER
from l10n_transdb.text.cache import cache_folder, prune, read_sealed, write_sealed
from l10n_transdb.text.files import read_text, write_atomically
from l10n_transdb.text.scripts import IS_WIDE, WIDE, scripts_of

PROFILE_FORMAT = 1
PROFILE_SIZE = 300
SHIPPED_PROFILE = "profile.json"
SURE = 0.90
"""The confidence from which a detection is relied on."""
_SCRIPT_SHARE = 0.05
_WORD = re.compile(f"[{WIDE}]+|{LETTER}+")
_SHARPNESS = 20.0
_UNLIKE = 0.09
"""A language with no profile is taken to be this similar, so that a text like no profile gets little confidence."""
_RUNNING_TEXT = 3.0
"""How often a pack's function words count, against its other words, for each that it has of those."""


@dataclass(frozen=True, slots=True)
class Profile:
    language: str
    trigrams: Mapping[str, float]
    """The commonest, as a vector of length 1."""
    own_script: str = ""
    """A script that no other language writes."""

    @property
    def script(self) -> str:
        return scripts_of("".join(self.trigrams)).most_common(1)[0][0]


@dataclass(frozen=True, slots=True)
class Detection:
    language: str
    confidence: float
    method: str
    """`script` or `trigrams`."""


def trigrams_of(text: str) -> Counter[str]:
    """A character of an unspaced script says as much as three letters, so it counts alone."""
    counts: Counter[str] = Counter()
    for word in _WORD.findall(unicodedata.normalize("NFC", text).lower()):
        padded = f" {word} "
        counts.update(word if IS_WIDE.match(word) else [padded[start : start + 3] for start in range(len(word))])
    return counts


def train_profile(language: str, texts: Iterable[str]) -> Profile:
    return _profile(language, trigrams_of(" ".join(texts)))


def write_profile(profile: Profile, path: Path) -> None:
    data = {"format": PROFILE_FORMAT, "language": profile.language, "trigrams": profile.trigrams}
    data |= {"own_script": profile.own_script} if profile.own_script else {}
    write_atomically(path, json.dumps(data, ensure_ascii=False, indent=0).encode() + b"\n")


def read_profile(path: Path) -> Profile:
    try:
        data = json.loads(read_text(path))
        if data["format"] > PROFILE_FORMAT:
            cause = f"the profile has format {data['format']}, newer than this release's {PROFILE_FORMAT}"
            raise InputError(f"{cause}; upgrade l10n-transdb", path)
        trigrams = {text: float(value) for text, value in data["trigrams"].items()}
        profile = Profile(str(data["language"]), trigrams, str(data.get("own_script", "")))
        if not profile.script:
            raise ValueError("no letters")
    except (ValueError, TypeError, LookupError, AttributeError) as error:
        line = error.lineno if isinstance(error, json.JSONDecodeError) else None
        raise InputError("not a language profile; make one with `language train`", path, line) from error
    return profile


def build_profile(pack: Pack) -> Profile | None:
    """A profile of the pack's own words. None for a pack without any."""
    counts = trigrams_of(" ".join(entry.word for entry in pack.read_entries() if not entry.sense.startswith("cldr:")))
    # A word list lacks what running text is full of, and the shortest function words are the commonest.
    function_words = [*pack.descriptor.function_words, *Analysis(pack).classes]
    weight = _RUNNING_TEXT * counts.total() / (sum(1 / len(word) for word in function_words) or 1) / 10
    for word in function_words:
        counts.update({text: round(weight / len(word) ** 2) for text in trigrams_of(word)})
    return replace(_profile(pack.code, counts), own_script=pack.descriptor.own_script) if counts else None


def pack_profile(pack: Pack) -> Profile | None:
    """The one that a built-in pack ships, else one that is built once and kept in the cache."""
    if shipped := _shipped_profile(pack.folder):
        return shipped
    path = cache_folder() / f"{pack.code}.{pack_digest(pack)}.profile"
    if (data := read_sealed(path)) is not None:
        return Profile(*json.loads(data))
    if profile := build_profile(pack):
        write_sealed(path, json.dumps([profile.language, profile.trigrams, profile.own_script]).encode())
        prune(path.parent, f"{pack.code}.*.profile", VERSIONS_KEPT)
    return profile


def _shipped_profile(folder: Path) -> Profile | None:
    # A user's copy of a built-in pack may have other words by now.
    path = folder / SHIPPED_PROFILE
    return read_profile(path) if folder.parent == BUILT_IN and path.is_file() else None


class Detector:
    """Knows the languages that have a pack, and those of `profiles`, which win over a pack's."""

    def __init__(self, packs: Sequence[Path] = (), profiles: Sequence[Profile] = ()) -> None:
        self._packs, self._trained = packs, profiles

    @cached_property
    def profiles(self) -> list[Profile]:
        folders = sorted(pack_folders(self._packs).items())
        own = (_shipped_profile(folder) or self._language_profile(code) for code, folder in folders)
        return list({profile.language: profile for profile in (*filter(None, own), *self._trained)}.values())

    def _language_profile(self, code: str) -> Profile | None:
        pack = load_pack(code, self._packs)
        return None if pack.parent else pack_profile(pack)

    def detect(self, text: str) -> Detection | None:
        """The likeliest language. None for a text that is like none."""
        return next(iter(self.rank(text)), None)

    def rank(self, text: str) -> list[Detection]:
        scripts = scripts_of(text)
        for each in self.profiles:
            if each.own_script and scripts[each.own_script] > _SCRIPT_SHARE * scripts.total():
                return [Detection(each.language, 1.0, "script")]
        counts = trigrams_of(text)
        length = sqrt(sum(count * count for count in counts.values()))
        cosines = {
            profile.language: sum(count * profile.trigrams.get(key, 0) for key, count in counts.items()) / length
            for profile in (self.profiles if counts else ())
        }
        # The longer the text, the more a small lead means.
        sharpness = _SHARPNESS * sqrt(min(counts.total(), PROFILE_SIZE))
        odds = {language: exp(sharpness * (cosine - _UNLIKE)) for language, cosine in cosines.items() if cosine}
        total = 1 + sum(odds.values())
        return [Detection(name, odds[name] / total, "trigrams") for name in sorted(odds, key=lambda name: -odds[name])]


def _profile(language: str, counts: Counter[str]) -> Profile:
    # Square roots, so that a few very common trigrams do not decide alone.
    commonest = sorted(counts.items(), key=lambda item: (-item[1], item[0]))[:PROFILE_SIZE]
    total = sum(count for _, count in commonest)
    return Profile(language, {text: round(sqrt(count / total), 5) for text, count in commonest})
