"""`language`: list, start, check and detect languages."""

from collections import Counter
from pathlib import Path

import click

from l10n_transdb.cli import options
from l10n_transdb.cli.language_detect import detect_command, train_command
from l10n_transdb.workflow.packs.check import check_pack
from l10n_transdb.workflow.packs.listing import list_support
from l10n_transdb.workflow.packs.start import start_pack

_GAPS_SHOWN = 20


@click.group("language")
def command() -> None:
    """List, start, check and detect languages."""


@command.command("list")
@click.argument("codes", type=options.LANGUAGE, nargs=-1)
@options.packs_option
def list_command(codes: tuple[str, ...], packs: tuple[Path, ...]) -> None:
    """Print what each of CODES gets, or each language with a pack: drafts, the reverse check, or format checks."""
    for each in list_support(codes, packs):
        click.echo(f"{each.language:<6} {each.senses:>5} senses  {each.service:<21}  {', '.join(each.notes)}".rstrip())
    if not codes:
        click.echo("Any other language gets format checks alone, until you pass --db or --engine.", err=True)


@command.command("init")
@click.argument("code", type=options.LANGUAGE)
@click.argument("folder", type=options.PATH, default="packs")
@click.option("--extends", type=options.LANGUAGE, help="Start a dialect of this language.")
@click.option("--grammar-from", type=options.LANGUAGE, help="Share this relative's grammar, but none of its words.")
@click.option("--reading", is_flag=True, help="Start a reading pack: words to check text with, and no grammar.")
@options.packs_option
def init_command(
    code: str, folder: Path, extends: str | None, grammar_from: str | None, reading: bool, packs: tuple[Path, ...]
) -> None:
    """Write a skeleton pack for CODE inside FOLDER (default: packs)."""
    created = start_pack(code, folder, packs, parent=extends or "", relative=grammar_from or "", reading=reading)
    click.echo(f"wrote {created}; fill in its lexicon, and use it with --packs {folder}", err=True)


@command.command("check")
@click.argument("code", type=options.LANGUAGE)
@click.option(
    "--all", "show_all", is_flag=True, help=f"List every missing sense and unreached row, not the first {_GAPS_SHOWN}."
)
@click.option("--accept", is_flag=True, help="Write what the pack now makes of each example into examples.tsv.")
@options.packs_option
def check_command(code: str, show_all: bool, accept: bool, packs: tuple[Path, ...]) -> None:
    """Report a pack's bad rules and missing senses, and run its examples. Exit 1 on an error."""
    counts = Counter({"errors": 0, "warnings": 0, "missing senses": 0})
    for problem in check_pack(code, packs, accept):
        counts[problem.gap or problem.severity + "s"] += 1
        if show_all or not problem.gap or counts[problem.gap] <= _GAPS_SHOWN:
            click.echo(problem)
    click.echo(", ".join(f"{count} {kind}" for kind, count in counts.items()), err=True)
    if counts["errors"]:
        raise SystemExit(1)


command.add_command(detect_command, "detect")
command.add_command(train_command, "train")
