"""`l10n-transdb extract`."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from l10n_transdb.cli.options import FILE, PATH
from l10n_transdb.workflow.project.extract import TEMPLATE_ENGINES, ExtractOptions, ExtractResult, extract_template
from l10n_transdb.workflow.project.settings import find_settings

_OPTIONS = (
    click.option(
        "-k",
        "--keyword",
        "keywords",
        multiple=True,
        metavar="SPEC",
        help="Another translation function, such as tr, trn:1,2 or trc:1c,2. Repeatable.",
    ),
    click.option(
        "-c",
        "--comment-tag",
        "comment_tags",
        multiple=True,
        metavar="TAG",
        help="Keep comments that start with this, besides Translators. Repeatable.",
    ),
    click.option("--exclude", multiple=True, metavar="PATTERN", help="Leave out, as in .gitignore. Repeatable."),
    click.option("--include", multiple=True, metavar="PATTERN", help="In folders, read only what matches. Repeatable."),
    click.option("--encoding", metavar="NAME", help="Encoding of sources that declare none.  [default: utf-8]"),
    click.option(
        "--template-engine",
        type=click.Choice(TEMPLATE_ENGINES, case_sensitive=False),
        default="auto",
        show_default=True,
        help="Which engine renders the HTML templates.",
    ),
    click.option("--jinja", multiple=True, metavar="NAME=VALUE", help="Option of the Jinja environment. Repeatable."),
    click.option(
        "--line-numbers/--no-line-numbers",
        default=None,
        help="Whether references name the line or only the file.  [default: as the catalog does, else the line]",
    ),
)


def extract_options(function: Callable[..., None]) -> Callable[..., None]:
    """Add the options above to a command, which gets them as one argument, `extraction`."""

    @wraps(function)
    def command(*args: Any, **values: Any) -> None:
        names = (
            "keywords",
            "comment_tags",
            "exclude",
            "include",
            "encoding",
            "template_engine",
            "jinja",
            "line_numbers",
        )
        settings = find_settings()
        base = settings.path.parent if settings else Path()
        extraction = ExtractOptions(base=base, **{name: values.pop(name) for name in names})
        function(*args, extraction=extraction, **values)

    for option in reversed(_OPTIONS):
        option(command)
    return command


@click.command()
@click.argument("sources", nargs=-1, required=True, type=PATH, metavar="SOURCE...")
@click.option("-o", "--output", "template", type=FILE, required=True, metavar="POT", help="The template to write.")
@click.option("--check/--no-check", help="Write nothing; exit 1 if the template would change.")
@extract_options
def command(sources: tuple[Path, ...], template: Path, check: bool, extraction: ExtractOptions) -> None:
    """Collect messages from source files into a template. A SOURCE is a file, or a folder to search."""
    result = extract_template(sources, template, extraction, check=check)
    print_extraction(result, template, check)
    click.get_current_context().exit(2 if result.errors else 1 if check and result.changed else 0)


def print_extraction(result: ExtractResult, template: Path, check: bool, status: str = "") -> None:
    for notice in result.notices:
        click.echo(notice, err=True)
    for error in result.errors:
        click.echo(f"error: {error}", err=True)
    files = counted(result.files, "file")
    if result.errors:
        summary = f"not written, as {len(result.errors)} of {files} could not be read; mend them or use --exclude"
    else:
        status = status or (("would change" if check else "written") if result.changed else "unchanged")
        summary = f"{status}, {counted(len(result.entries), 'message')} from {files}"
    click.echo(f"{template}: {summary}", err=True)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
