"""Text written in another language."""

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from l10n_transdb.checks.meaning.doubt import Doubt
from l10n_transdb.checks.meaning.linking import FIRM, Linking
from l10n_transdb.checks.meaning.passage import Language
from l10n_transdb.reversal.detection import SURE, Detector, pack_profile
from l10n_transdb.reversal.word import Word
from l10n_transdb.text.scripts import IS_WIDE, scripts_of

_LEAST_UNKNOWN_LETTERS = 8
_MOST_UNKNOWN_SHARE = 0.4
_SCRIPTS = {"Hans": "CJK", "Hant": "CJK", "Jpan": "KANA CJK", "Kore": "HANGUL CJK", "Orya": "ORIYA", "Mymr": "MYANMAR"}
"""Where Unicode does not name letters after CLDR's name for their script."""


class LanguageCheck:
    def __init__(self, target: Language, packs: Sequence[Path]) -> None:
        self._target = target
        self._detector = Detector(packs)

    def check(self, linking: Linking) -> Doubt | None:
        """Only a text that reads badly in its own language is compared with the others."""
        pack, supports = self._target.pack, linking.supports
        own = [w for w in linking.target.words if w.key[0].isalpha() and not (w in supports and supports[w].passed)]
        unknown = [word for word in own if word.kind == "unknown" and not self._is_attested(linking, word)]
        letters = _letters(unknown)
        if letters < _LEAST_UNKNOWN_LETTERS / 2 or letters < _MOST_UNKNOWN_SHARE * _letters(own):
            return None
        text = " ".join(word.text for word in own)
        scripts = scripts_of(text)
        wrong_script = bool(self._scripts) and not self._scripts & scripts.keys() and scripts.keys() != {"LATIN"}
        if pack is None:
            message = f"the translation is not in the script of {_name(self._target.code)}"
            return Doubt("language", 0.9, message, (), unknown) if wrong_script else None
        if not wrong_script and (letters < _LEAST_UNKNOWN_LETTERS or len(own) < 3):
            return None
        detected = self._detector.detect(linking.target.masked)
        if detected and detected.confidence >= SURE and detected.language != pack.root.code:
            message = f"the translation looks like {_name(detected.language)}, not {_name(pack.root.code)}"
        elif wrong_script:
            message = f"the translation is not in the script of {_name(pack.root.code)}"
        else:
            return None
        return Doubt("language", 0.9, message, (), unknown)

    @staticmethod
    def _is_attested(linking: Linking, word: Word) -> bool:
        support = linking.supports[word]
        return support.strength >= FIRM and support.origin != "spelling"

    @cached_property
    def _scripts(self) -> frozenset[str]:
        if self._target.pack is None:
            return _usual_scripts(self._target.code)
        profile = pack_profile(self._target.pack.root)
        return frozenset(scripts_of("".join(profile.trigrams)) if profile else ())


def _usual_scripts(code: str) -> frozenset[str]:
    """By CLDR; none where the code asks for something else, as sr@latin does, or CLDR does not know it."""
    from babel import Locale
    from babel.core import get_global

    if "@" in code:
        return frozenset()
    likely = get_global("likely_subtags")
    tags = [*code.split("_"), *str(likely.get(code) or likely.get(code.partition("_")[0], "")).split("_")]
    script = next((tag for tag in tags if len(tag) == 4 and tag.istitle()), "")
    return frozenset(_SCRIPTS.get(script, str(Locale("en").scripts.get(script, "")).upper()).split())


def _letters(words: Sequence[Word]) -> int:
    return sum(len(word.key) * (2 if IS_WIDE.match(word.key) else 1) for word in words)


def _name(code: str) -> str:
    from babel import Locale

    return str(Locale("en").languages.get(code.partition("_")[0], code))
