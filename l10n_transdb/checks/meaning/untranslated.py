"""The source, or a part of it, left as it was."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from string import ascii_letters

from l10n_transdb.checks.meaning.doubt import Doubt
from l10n_transdb.checks.meaning.linking import FIRM, Linking
from l10n_transdb.checks.meaning.passage import Passage
from l10n_transdb.checks.meaning.usage import Usages
from l10n_transdb.reversal.topics import topic_of
from l10n_transdb.reversal.word import Word, root
from l10n_transdb.text.scripts import script_of

_QUOTED = re.compile(r"""["“„«»‘「『`<\[][^"“”«»‘’「」『』`<>\[\]]*["”“»«’」』`>\]]|(?<!\w)'[^']*'|\([a-zA-Z ]+\)""")
_CODE_BESIDE = frozenset("=_/\\|@#*<>[]{}$+;")
_TECHNICAL = frozenset(["dev", "sys", "net", "db", "web", "sec", "audio", "media", "image", "sci"])
_PLAIN_ENGLISH = {"the", "this", "these", "your", "you", "with", "without", "into", "from", "and", "before", "after"}
_PLAIN_ENGLISH |= {"when", "could", "cannot", "please", "should", "must", "been", "not"}
_SHORTEST_WORD = 4
_SURE_RUN = 3


def whole_copy(linking: Linking) -> Doubt | None:
    source, target, supports = linking.source, linking.target, linking.supports
    words = [word for word in source.content if word.kind == "content"]
    copied = [word for word in words if supports[word].passed and supports[word].strength < FIRM]
    if not copied or not all(word.key in source.plain for word in target.words if word.key[0].isalpha()):
        return None
    size = sum(word.key[0].isalpha() for word in source.words)
    # One word, or words in capitals, may well be a name or a borrowing.
    is_text = size > 1 and (len(copied) > 1 or size > len(source.content))
    is_name = any(word.kind in ("name", "unknown") for word in source.content) and len(copied) < 3
    is_title = all(not word.text.islower() for word in source.content[1:]) and size == len(source.content)
    is_title = is_title and source.content[0].pos != "verb"
    is_code = (source.masked.islower() and size == len(source.content)) or not _CODE_BESIDE.isdisjoint(source.masked)
    risk = 0.8 if is_text and not (is_name or is_title or is_code) else 0.4
    return Doubt("copied", risk, "the source is left untranslated", copied, copied)


def english_left(linking: Linking, usages: Usages) -> Iterator[Doubt]:
    """Runs of ordinary source words that the target language does not have."""
    source, target = linking.source, linking.target
    originals = {word.key: word for word in source.words if word.key[0].isalpha()}
    if not any(word.key in originals for word in target.words if word.kind == "unknown"):
        return
    quoted = [found.span() for found in _QUOTED.finditer(source.masked)]
    cited = " ".join(_QUOTED.findall(target.plain))
    for is_copied, group in groupby(target.words, lambda word: word.key in originals):
        run = list(group)
        said = [originals[word.key] for word in run] if is_copied else []
        foreign = [
            word
            for word, copy in zip(said, run, strict=False)
            if copy.kind not in ("content", "function") and word.kind in ("content", "function")
        ]
        content = [word for word in foreign if word.kind == "content" and not _is_usually_kept(linking, word)]
        content = content or [word for word in foreign if word.key in _PLAIN_ENGLISH]
        if not content or content[0].key in cited or any(start < content[0].start < end for start, end in quoted):
            continue
        if (
            (_is_code(target, run) and run[0] is not target.words[0])
            or _is_code(source, said)
            or _is_name(source, said)
        ):
            continue
        risk = _risk(linking, usages, foreign, content)
        message = f"'{target.quote(run, short=True)}' is left untranslated"
        yield Doubt("english", risk, message, content, [word for word in run if originals[word.key] in content], 2)


def _is_usually_kept(linking: Linking, word: Word) -> bool:
    support = linking.supports[word]
    is_repeated = sum(root(each.key) == root(word.key) for each in linking.source.words) > 1
    return support.strength >= FIRM and (support.passed or is_repeated)


def _risk(linking: Linking, usages: Usages, foreign: Sequence[Word], content: Sequence[Word]) -> float:
    if len(foreign) >= _SURE_RUN:
        return 0.8
    if linking.target.language.pack is None:
        return 0.52 if len(foreign) > len(content) else 0.3
    word = content[0]
    if word.kind == "function":
        return 0.55
    if (len(word.key) < _SHORTEST_WORD and len(foreign) == 1) or not usages.of_source(word).wordings:
        return 0.2
    is_technical = all(topic_of(word.lexeme.senses[0].name) in _TECHNICAL for word in content if word.lexeme.senses)
    stands_out = any(
        script_of(each.key[0]) != script_of(word.key[0]) for each in linking.target.words if each.key[0].isalpha()
    )
    return 0.42 + 0.1 * (not is_technical) + 0.1 * stands_out + 0.13 * (len(foreign) > 1) + 0.05 * (word.pos != "noun")


def _is_code(source: Passage, said: Sequence[Word]) -> bool:
    before, after = source.masked[: said[0].start], source.masked[said[-1].end :]
    is_joined = before[-1:] in ("-", ".", "%") or (after[:1] in ("-", ".", ":", "(") and after[1:2].isalnum())
    is_command = (
        not before and said[0].text.islower() and (after.lstrip()[:1] not in ("", *ascii_letters) or ":" in after)
    )
    return is_joined or is_command or not _CODE_BESIDE.isdisjoint(before.rstrip()[-1:] + after.lstrip()[:1])


def _is_name(source: Passage, said: Sequence[Word]) -> bool:
    """Capitals mark a name, unless the whole message is a title."""
    if any(word.kind in ("name", "unknown") or not word.text[1:].islower() for word in said if len(word.text) > 1):
        return True
    starts = [start for start, _ in source.sentences()]
    is_title = all(word.text[0].isupper() for word in source.content[1:])
    return not is_title and any(
        word.text[0].isupper() and word.start not in (*starts, source.words[0].start) for word in said
    )
