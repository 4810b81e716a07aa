"""Starts a language pack."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path

from l10n_transdb.errors import InputError
from l10n_transdb.languages.analysis import Analysis
from l10n_transdb.languages.borrowing import EVERY_TABLE, WORDING
from l10n_transdb.languages.descriptor import PACK_FORMAT
from l10n_transdb.languages.examples import EXAMPLES
from l10n_transdb.languages.loader import DESCRIPTOR, Pack, load_pack
from l10n_transdb.languages.validation.problems import lexicon_rows
from l10n_transdb.languages.validation.rows import WORDED_BY, function_word_names
from l10n_transdb.lexicon.layers import PIVOT
from l10n_transdb.text.files import write_atomically

_STRUCTURE = """\
order = "SVO"              # SVO, SOV, VSO, VOS, OVS or OSV
head = "initial"           # "final" where adjectives and other modifiers stand before their noun
relative_clause = "after"  # or "before"
copula = "overt"           # or "zero"
markers = "prepositions"   # or "postpositions", or "case"
agreement = ["number"]
declares = []              # the features and flags that this pack makes up
"""
_WORDS = """\
negation = []              # regular expressions that find a negation
function_words = []
"""
_PARADIGMS = """\
[noun]
pos = "noun"
match = ""
forms.pl = "="  # for instance "+s", or ["-y+ies", "+s"]
"""
_EXAMPLES = "# An English text, a tab, and its translation. `language check` runs them.\n"


def start_pack(
    code: str, folder: Path, search: Sequence[Path] = (), *, parent: str = "", relative: str = "", reading: bool = False
) -> Path:
    """Write a skeleton for `code` inside `folder`, with every sense and function word listed as a comment."""
    pack = folder / code
    if pack.exists():
        raise InputError("it exists already, and is left as it is", pack)
    if bool(parent) + bool(relative) + reading > 1:
        raise InputError("give only one of --extends, --grammar-from and --reading")
    english = load_pack(PIVOT)
    files = {"paradigms.toml": _PARADIGMS}
    if parent:
        files = {DESCRIPTOR: f'extends = "{load_pack(parent, search).code}"\n'}
    elif relative:
        lender = load_pack(relative, search)
        files[DESCRIPTOR] = f'grammar_from = "{lender.code}"\n{_WORDS}'
        files[WORDING] = "\n".join(_wording_skeleton(lender))
    elif reading:
        files[DESCRIPTOR] = f"reading = true\n{_WORDS}"
    else:
        files[DESCRIPTOR] = _STRUCTURE + _WORDS
        files["grammar.toml"] = "\n".join(_grammar_skeleton(Analysis(english)))
    files[DESCRIPTOR] = f"format = {PACK_FORMAT}\n{files[DESCRIPTOR]}"
    files[EXAMPLES] = _EXAMPLES
    entries = (entry for _, _, entry in lexicon_rows(english) if not entry.rank)
    rows = "".join(f"# {entry.sense}\t{entry.pos}\t\t{entry.word}\n" for entry in entries)
    files["lexicon/words.tsv"] = "# Remove a row's # and write your word in its third column.\n" + rows
    try:
        (pack / "lexicon").mkdir(parents=True)
    except OSError as error:
        raise InputError(f"cannot create the folder: {error.strerror}", pack) from error
    for name, text in files.items():
        write_atomically(pack / name, text.encode())
    return pack


def _grammar_skeleton(analysis: Analysis) -> Iterator[str]:
    templates = {"marker": "WORD {object}", "list": "{first} WORD {last}"}
    for table in WORDED_BY:
        yield f"[{table}]"
        yield from (f'# {name} = "{templates.get(table, "WORD")}"' for name in function_word_names(analysis, table))
        yield ""


def _wording_skeleton(relative: Pack) -> Iterator[str]:
    tables: dict[str, dict[str, None]] = {}
    for row in (row for rows in relative.row_texts.values() for row in rows if not row.unworded):
        for word in row.words():
            tables.setdefault(word, {})[row.table] = None
    yield f"# What stands for each word of the {relative.code} grammar. A comment names the tables that use it."
    yield f'["{EVERY_TABLE}"]'
    yield from (f'# {json.dumps(word, ensure_ascii=False)} = ""  # {" ".join(used)}' for word, used in tables.items())
    yield ""
