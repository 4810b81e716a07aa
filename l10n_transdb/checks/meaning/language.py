"""Text left untranslated, or written in another language."""

from collections.abc import Sequence
from functools import cached_property
from itertools import groupby
from pathlib import Path

from l10n_transdb.checks.meaning.linking import FIRM, Linking
from l10n_transdb.checks.meaning.passage import Language
from l10n_transdb.model import Finding
from l10n_transdb.reversal.detection import SURE, Detector, pack_profile
from l10n_transdb.reversal.word import Word
from l10n_transdb.text.scripts import IS_WIDE, scripts_of

_SHORTEST_COPIED_RUN = 5
_LEAST_UNKNOWN_LETTERS = 8
_MOST_UNKNOWN_SHARE = 0.4
_OPENING_QUOTES = frozenset("\"'“„«‘「『")


def check_untranslated(linking: Linking) -> Finding | None:
    source, target, supports = linking.source, linking.target, linking.supports
    words = [word for word in source.content if word.kind == "content"]
    copied = [word for word in words if supports[word].passed and supports[word].strength < FIRM]
    if not copied:
        return None
    texts = tuple(word.text for word in copied)
    source_keys = [word.key for word in source.words if word.key[0].isalpha()]
    if all(word.key in source.plain for word in target.words if word.key[0].isalpha()):
        # One word, or words in capitals, may well be a name or a borrowing.
        is_text = len(source_keys) > 1 and (len(copied) > 1 or len(source_keys) > len(source.content))
        is_name = any(word.kind in ("name", "unknown") for word in source.content) and len(copied) < 3
        message = "the source is left untranslated"
        return Finding("untranslated", "warning" if is_text and not is_name else "info", message, texts, texts)
    for is_copied, group in groupby(target.words, lambda word: word.key in source_keys):
        run = list(group)
        if is_copied and len(run) >= _SHORTEST_COPIED_RUN and target.plain[run[0].start : run[-1].end] in source.plain:
            before = target.masked[: run[0].start].rstrip()[-1:]
            if before not in _OPENING_QUOTES and sum(word.text.islower() for word in run) >= len(run) - 1:
                texts = tuple(word.text for word in run)
                return Finding("untranslated", "warning", f"'{target.quote(run)}' is left untranslated", texts, texts)
    return None


class LanguageCheck:
    def __init__(self, target: Language, packs: Sequence[Path]) -> None:
        self._target = target
        self._detector = Detector(packs)

    def check(self, linking: Linking) -> Finding | None:
        """Only a text that reads badly in its own language is compared with the others."""
        pack, supports = self._target.pack, linking.supports
        own = [w for w in linking.target.words if w.key[0].isalpha() and not (w in supports and supports[w].passed)]
        unknown = [word for word in own if word.kind == "unknown" and not self._is_attested(linking, word)]
        letters = _letters(unknown)
        if pack is None or letters < _LEAST_UNKNOWN_LETTERS / 2 or letters < _MOST_UNKNOWN_SHARE * _letters(own):
            return None
        text = " ".join(word.text for word in own)
        scripts = scripts_of(text)
        wrong_script = not self._scripts & scripts.keys() and scripts.keys() != {"LATIN"}
        if not wrong_script and (letters < _LEAST_UNKNOWN_LETTERS or len(own) < 3):
            return None
        detected = self._detector.detect(linking.target.masked)
        if detected and detected.confidence >= SURE and detected.language != pack.root.code:
            message = f"the translation looks like {_name(detected.language)}, not {_name(pack.root.code)}"
        elif wrong_script:
            message = f"the translation is not in the script of {_name(pack.root.code)}"
        else:
            return None
        return Finding("language", "warning", message, (), tuple(word.text for word in unknown))

    @staticmethod
    def _is_attested(linking: Linking, word: Word) -> bool:
        support = linking.supports[word]
        return support.strength >= FIRM and support.origin != "spelling"

    @cached_property
    def _scripts(self) -> frozenset[str]:
        profile = pack_profile(self._target.pack.root) if self._target.pack else None
        return frozenset(scripts_of("".join(profile.trigrams)) if profile else ())


def _letters(words: Sequence[Word]) -> int:
    return sum(len(word.key) * (2 if IS_WIDE.match(word.key) else 1) for word in words)


def _name(code: str) -> str:
    from babel import Locale

    return str(Locale("en").languages.get(code.partition("_")[0], code))
