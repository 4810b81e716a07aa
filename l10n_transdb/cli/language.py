"""`language`: list, start, check and detect languages."""

from collections import Counter
from pathlib import Path

import click

from l10n_transdb.cli import options
from l10n_transdb.cli.language_detect import detect_command, train_command
from l10n_transdb.languages.loader import BUILT_IN, load_pack, pack_folders
from l10n_transdb.workflow.packs import check_pack, start_pack

_MISSING_SHOWN = 20


@click.group("language")
def command() -> None:
    """List, start, check and detect languages."""


@command.command("list")
@options.packs_option
def list_command(packs: tuple[Path, ...]) -> None:
    """Print each language that has a pack."""
    for code, folder in sorted(pack_folders(packs).items()):
        pack = load_pack(code, packs)
        senses = {(entry.sense, entry.pos) for entry in pack.read_entries() if not entry.sense.startswith("cldr:")}
        notes = [f"extends {pack.parent.code}"] if pack.parent else []
        notes += [] if folder.parent == BUILT_IN else [str(folder)]
        click.echo(f"{code:<6} {len(senses):>5} senses  {', '.join(notes)}".rstrip())


@command.command("init")
@click.argument("code", type=options.LANGUAGE)
@click.argument("folder", type=options.PATH, default="packs")
@click.option("--extends", type=options.LANGUAGE, help="Start a dialect of this language.")
@options.packs_option
def init_command(code: str, folder: Path, extends: str | None, packs: tuple[Path, ...]) -> None:
    """Write a skeleton pack for CODE inside FOLDER (default: packs)."""
    created = start_pack(code, folder, extends or "", packs)
    click.echo(f"wrote {created}; fill in its lexicon, and use it with --packs {folder}", err=True)


@command.command("check")
@click.argument("code", type=options.LANGUAGE)
@click.option("--all", "show_all", is_flag=True, help=f"List every missing sense, not the first {_MISSING_SHOWN}.")
@options.packs_option
def check_command(code: str, show_all: bool, packs: tuple[Path, ...]) -> None:
    """Report a pack's bad rules and missing senses. Exit 1 on an error."""
    counts: Counter[str] = Counter()
    for problem in check_pack(code, packs):
        counts[problem.severity] += 1
        if show_all or problem.severity != "info" or counts["info"] <= _MISSING_SHOWN:
            click.echo(problem)
    click.echo(f"{counts['error']} errors, {counts['warning']} warnings, {counts['info']} missing senses", err=True)
    if counts["error"]:
        raise SystemExit(1)


command.add_command(detect_command, "detect")
command.add_command(train_command, "train")
