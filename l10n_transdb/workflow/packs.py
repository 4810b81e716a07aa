"""Starts a language pack, and checks one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from l10n_transdb.errors import InputError, PackError
from l10n_transdb.languages.analysis import Analysis
from l10n_transdb.languages.descriptor import PACK_FORMAT
from l10n_transdb.languages.grammar import ROLES, SPECIAL_SLOTS, walk
from l10n_transdb.languages.loader import Pack, load_pack
from l10n_transdb.languages.rows import read_rows
from l10n_transdb.lexicon.layers import PIVOT
from l10n_transdb.lexicon.lexeme import Lexeme
from l10n_transdb.model import Severity
from l10n_transdb.text.files import write_atomically

# The classes of English function words that each grammar table has to word.
_WORDED_BY = {
    "marker": ("preposition", "conjunction", "bound", "whether", "infinitive"),
    "determiner": ("determiner",),
    "pronoun": ("pronoun", "wh"),
    "list": ("coordinator",),
}
_DESCRIPTOR = """\
format = {format}
order = "SVO"              # SVO, SOV, VSO, VOS, OVS or OSV
head = "initial"           # "final" where adjectives and other modifiers stand before their noun
relative_clause = "after"  # or "before"
copula = "overt"           # or "zero"
markers = "prepositions"   # or "postpositions", or "case"
agreement = ["number"]
negation = []              # regular expressions that find a negation
function_words = []
"""
_PARADIGMS = """\
[noun]
pos = "noun"
match = ""
forms.pl = "="  # for instance "+s", or ["-y+ies", "+s"]
"""


@dataclass(frozen=True, slots=True)
class PackProblem:
    severity: Severity
    message: str
    path: str
    line: int | None = None

    def __str__(self) -> str:
        return f"{self.path}{f':{self.line}' if self.line else ''}: {self.severity}: {self.message}"


def start_pack(code: str, folder: Path, parent: str = "", search: Sequence[Path] = ()) -> Path:
    """Write a skeleton for `code` inside `folder`, with every sense and function word listed as a comment."""
    pack = folder / code
    if pack.exists():
        raise InputError("it exists already, and is left as it is", pack)
    english = load_pack(PIVOT)
    if parent:
        files = {"language.toml": f'format = {PACK_FORMAT}\nextends = "{load_pack(parent, search).code}"\n'}
    else:
        files = {
            "language.toml": _DESCRIPTOR.format(format=PACK_FORMAT),
            "paradigms.toml": _PARADIGMS,
            "grammar.toml": "\n".join(_grammar_skeleton(Analysis(english))),
        }
    rows = [f"# {entry.sense}\t{entry.pos}\t\t{entry.word}\n" for _, _, entry in _rows(english) if not entry.rank]
    files["lexicon/words.tsv"] = "# Remove a row's # and write your word in its third column.\n" + "".join(rows)
    try:
        (pack / "lexicon").mkdir(parents=True)
    except OSError as error:
        raise InputError(f"cannot create the folder: {error.strerror}", pack) from error
    for name, text in files.items():
        write_atomically(pack / name, text.encode())
    return pack


def _grammar_skeleton(analysis: Analysis) -> Iterator[str]:
    templates = {"marker": "WORD {object}", "list": "{first} WORD {last}"}
    for table in _WORDED_BY:
        yield f"[{table}]"
        yield from (f'# {name} = "{templates.get(table, "WORD")}"' for name in _names(analysis, table))
        yield ""


def _names(analysis: Analysis, table: str) -> list[str]:
    """The feature that names each function word of a table."""
    found = (
        classes[word_class]
        for classes in analysis.classes.values()
        for word_class in _WORDED_BY[table]
        if word_class in classes
    )
    shared = {"1", "2", "3", "sg", "pl", "m", "f", "human", "definite"}
    return sorted({name for features in found for name in features - shared})


def check_pack(code: str, search: Sequence[Path] = ()) -> list[PackProblem]:
    """Bad rules and rows are errors; what the pack leaves untranslated is a warning."""
    try:
        pack = load_pack(code, search)
    except PackError as error:
        if error.path is None:
            raise
        return [PackProblem("error", error.cause, error.path, error.line)]
    problems: list[PackProblem] = []
    for check in (_check_morphology, _check_grammar, _check_lexicon):
        try:
            problems.extend(check(pack))
        except (InputError, PackError) as error:
            problems.append(PackProblem("error", error.cause, error.path or str(pack.folder), error.line))
    return problems


def _check_morphology(pack: Pack) -> Iterator[PackProblem]:
    paradigms = pack.morphology.paradigms
    pack.joiner("join")
    pack.joiner("compound")
    for path, line, entry in _rows(pack):
        named = [paradigms[flag] for flag in sorted(entry.flags) if flag in paradigms]
        if named and all(paradigm.pos != entry.pos for paradigm in named) and named[0].match is None:
            message = f"{entry.word} is a {entry.pos}, but {named[0].name} is a paradigm for {named[0].pos}"
            yield PackProblem("warning", message, str(path), line)


def _check_grammar(pack: Pack) -> Iterator[PackProblem]:
    file = pack.files("grammar.toml")[0]
    for table, rows in pack.grammar.items():
        for row in rows:
            for item in (item for template in row.templates for item in walk(template)):
                if item.kind in ("slot", "drop") and item.name not in ROLES | SPECIAL_SLOTS:
                    error = file.error(f"there is no slot {{{item.name}}}", table, row.conditions)
                    yield PackProblem("error", error.cause, str(file.path), error.line)
    analysis = Analysis(load_pack(PIVOT))
    for table in _WORDED_BY if pack.root.code != PIVOT else ():
        rows = pack.grammar[table]
        tested = {name for row in rows for name in row.tested}
        if all(row.conditions for row in rows) and (
            missing := [name for name in _names(analysis, table) if name not in tested]
        ):
            yield PackProblem("warning", f"[{table}] has no row for {', '.join(missing)}", str(file.path))


def _check_lexicon(pack: Pack) -> Iterator[PackProblem]:
    english = {(entry.sense, entry.pos): (path, line, entry) for path, line, entry in _rows(load_pack(PIVOT))}
    covered = set()
    for path, line, entry in _rows(pack):
        key = (entry.sense, entry.pos)
        if key not in english and not entry.rank and not entry.sense.startswith("cldr:"):
            yield PackProblem("warning", f"English has no {entry.pos} for the sense {entry.sense}", str(path), line)
        elif key in covered and not entry.rank:
            yield PackProblem("warning", f"a second row for {entry.sense} {entry.pos}", str(path), line)
        covered.add(key)
    ancestor = pack.parent
    while ancestor is not None:
        covered.update((entry.sense, entry.pos) for _, _, entry in _rows(ancestor))
        ancestor = ancestor.parent
    for (sense, pos), (path, line, entry) in english.items():
        if (sense, pos) not in covered and pos != "name":
            yield PackProblem("info", f"missing sense {sense} {pos} ({entry.word})", str(path), line)


def _rows(pack: Pack) -> Iterator[tuple[Path, int, Lexeme]]:
    for path in pack.lexicon_files():
        for line, entry in read_rows(path, pack.code):
            yield path, line, entry
