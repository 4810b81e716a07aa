"""Patch commands: the edits, read from the end of a word, that turn it into its stem.

A command is two characters. `-` skips and `D` deletes a number of letters (`a` is 1, `z` is 26); `R` replaces one
letter and `I` inserts one. Words that inflect alike share a patch, which is what lets their trie branches merge.
"""

from difflib import SequenceMatcher

NO_CHANGE = "Na"
_LONGEST_RUN = 26


def make_patch(word: str, stem: str) -> str:
    """The patch that turns `word` into `stem`.

    >>> make_patch("running", "run"), make_patch("cities", "city"), make_patch("run", "run")
    ('Dd', 'DbRy', 'Na')
    """
    if word == stem:
        return NO_CHANGE
    word_start = stem_start = 0
    kept = shared_start(word, stem)
    if 2 * kept < len(stem):
        block = SequenceMatcher(None, word, stem, autojunk=False).find_longest_match()
        if block.size > max(kept, 2):
            word_start, stem_start, kept = block
    patch = _rewrite(word[word_start + kept :], stem[stem_start + kept :])
    if word_start or stem_start:
        patch += _run("-", kept) + _rewrite(word[:word_start], stem[:stem_start])
    return patch


def apply_patch(word: str, patch: str) -> str | None:
    """The patched word, or None if the word is too short. Raises ValueError for a malformed patch."""
    position = len(word) - reach(patch)
    if position < 0:
        return None
    cursor, ending = len(word), ""
    for command, argument in zip(patch[::2], patch[1::2], strict=True):
        if command in "RI":
            ending = argument + ending
            cursor -= command == "R"
        elif command != "N":
            start = cursor - _count(argument)
            if command == "-":
                ending = word[start:cursor] + ending
            cursor = start
    return word[:position] + ending


def reach(patch: str) -> int:
    """How many letters, from the end, a patch reads. Raises ValueError for a malformed patch."""
    if patch == NO_CHANGE:
        return 0
    if not patch or len(patch) % 2:
        raise ValueError(f"malformed patch {patch!r}")
    letters = 0
    for command, argument in zip(patch[::2], patch[1::2], strict=True):
        if command in "-D" and "a" <= argument <= "z":
            letters += _count(argument)
        elif command in "RI":
            letters += command == "R"
        else:
            raise ValueError(f"malformed patch {patch!r}")
    return letters


def shared_start(first: str, second: str) -> int:
    """The length of the common prefix."""
    length, most = 0, min(len(first), len(second))
    while length < most and first[length] == second[length]:
        length += 1
    return length


def _rewrite(old: str, new: str) -> str:
    inserted = max(len(new) - len(old), 0)
    letters = (("I" if index < inserted else "R") + letter for index, letter in enumerate(reversed(new)))
    return _run("D", max(len(old) - len(new), 0)) + "".join(letters)


def _run(command: str, length: int) -> str:
    full, rest = divmod(length, _LONGEST_RUN)
    return (command + "z") * full + (command + chr(ord("a") + rest - 1) if rest else "")


def _count(argument: str) -> int:
    return ord(argument) - ord("a") + 1
