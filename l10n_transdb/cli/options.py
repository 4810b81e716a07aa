"""The options that several commands share."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from l10n_transdb.text.locales import parse_language
from l10n_transdb.workflow.options import EngineOptions


class _Language(click.types.StringParamType):
    name = "lang"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        return parse_language(str(value)) or self.fail(
            f"{value!r} is not a language code such as ja or pt_BR", param, ctx
        )


class _SpelledLanguage(_Language):
    """Kept as the user wrote it, since a new folder may be named so."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        super().convert(value, param, ctx)
        return str(value).strip()


LANGUAGE = _Language()
SPELLED_LANGUAGE = _SpelledLanguage()
PATH = click.Path(path_type=Path)
FILE = click.Path(dir_okay=False, path_type=Path)

jobs_option = click.option(
    "-j",
    "--jobs",
    type=click.IntRange(0),
    default=0,
    metavar="N",
    help="Number of processes. The default, 0, uses the cores when that is quicker.",
)
db_option = click.option("--db", type=FILE, help="Database of learned translations and dictionaries.")
glossary_option = click.option("--glossary", type=FILE, help="Required terms, as CSV, TSV, TBX or PO.")
packs_option = click.option(
    "--packs",
    type=click.Path(file_okay=False, path_type=Path),
    metavar="DIR",
    multiple=True,
    help="Folder of your own language packs. Repeatable.",
)
stemmer_option = click.option(
    "--stemmer", "stemmers", type=FILE, multiple=True, help="Compiled stemmer dictionary. Repeatable."
)
name_option = click.option(
    "--name", "names", metavar="NAME", multiple=True, help="A product name, to be kept as it is written. Repeatable."
)
source_language_option = click.option(
    "--source-language", type=LANGUAGE, default="en", show_default=True, help="Language of the msgids."
)
register_option = click.option(
    "--register",
    type=click.Choice(["plain", "polite"], case_sensitive=False),
    help="How the text addresses the user.  [default: as the catalog does, else polite]",
)


def engine_options(function: Callable[..., None]) -> Callable[..., None]:
    """Add the options of the engine to a command, which gets them as one argument, `options`."""
    return source_language_option(text_options(function))


def text_options(function: Callable[..., None]) -> Callable[..., None]:
    """The same, for a command that has its own option for the source language."""

    @wraps(function)
    def command(*args: Any, **values: Any) -> None:
        names = ("db", "glossary", "packs", "stemmers", "source_language", "register", "names")
        options = EngineOptions(**{name: values.pop(name) for name in names})
        function(*args, options=options, **values)

    for option in (register_option, name_option, stemmer_option, packs_option, glossary_option, db_option):
        option(command)
    return command
