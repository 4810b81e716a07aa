"""Lexicon rows that are doubled, missing, misfiled, or spelled as another language would."""

from collections.abc import Iterator, Sequence

from l10n_transdb.languages.loader import Pack
from l10n_transdb.languages.validation.problems import LexiconRow, PackProblem


def check_words(pack: Pack, words: Sequence[LexiconRow], english: Sequence[LexiconRow]) -> Iterator[PackProblem]:
    """`words` are those of the pack and of its ancestors."""
    senses = {(entry.sense, entry.pos): (path, line, entry) for path, line, entry in english}
    paradigms = pack.morphology.paradigms
    covered = set()
    for path, line, entry in (row for row in words if row[2].language == pack.code):
        key = (entry.sense, entry.pos)
        if key not in senses and not entry.rank and not entry.sense.startswith("cldr:"):
            yield PackProblem("warning", f"English has no {entry.pos} for the sense {entry.sense}", str(path), line)
        elif key in covered and not entry.rank:
            yield PackProblem("warning", f"a second row for {entry.sense} {entry.pos}", str(path), line)
        covered.add(key)
        named = [paradigms[flag] for flag in sorted(entry.flags) if flag in paradigms]
        if named and all(paradigm.pos != entry.pos for paradigm in named) and named[0].match is None:
            message = f"{entry.word} is a {entry.pos}, but {named[0].name} is a paradigm for {named[0].pos}"
            yield PackProblem("warning", message, str(path), line)
        if cause := _foreign(pack, " ".join([entry.word, *entry.values.values()])):
            yield PackProblem("error", f"{entry.word} {cause}", str(path), line)
    for text in (text for rows in pack.row_texts.values() for text in rows if not text.unworded):
        if cause := _foreign(pack, " ".join(text.words())):
            yield PackProblem.at(text.error(f"the row {cause}"))
    covered.update((entry.sense, entry.pos) for _, _, entry in words)
    for (sense, pos), (path, line, entry) in senses.items():
        if (sense, pos) not in covered and pos != "name":
            yield PackProblem("info", f"missing sense {sense} {pos} ({entry.word})", str(path), line, "missing senses")


def _foreign(pack: Pack, text: str) -> str:
    letters = pack.descriptor.foreign_letters
    found = [letter for letter in text.lower() if letter in letters and letter.isalpha()] if letters else []
    return f"has the letter {found[0]}, which {pack.code} does not use" if found else ""
