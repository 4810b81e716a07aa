"""`l10n-transdb apply`."""

from pathlib import Path

import click

from l10n_transdb.cli.options import FILE, engine_options
from l10n_transdb.reports.check_output import printable
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.review.apply import AppliedCatalog, apply_decisions
from l10n_transdb.workflow.review.rulings import ApplyRules

_LABELS = {
    "accept": "accepted",
    "edit": "edited",
    "reject": "rejected",
    "already": "already applied",
    "skipped": "skipped",
    "refused": "refused",
}


@click.command()
@click.argument("decisions", nargs=-1, required=True, type=FILE, metavar="DECISIONS...")
@click.option(
    "--root",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    metavar="DIR",
    help="The project's folder; nothing outside it is touched.  [default: that of pyproject.toml, else .]",
)
@click.option(
    "--replace-machine/--no-replace-machine",
    help="Also write approved text where an entry is now empty or has other machine text.",
)
@click.option("--dry-run", is_flag=True, help="Say what would be done, and write nothing.")
@click.option("--ignore", multiple=True, metavar="CHECK", help="Switch a check off. Repeatable, or comma-separated.")
@engine_options
def command(
    decisions: tuple[Path, ...],
    options: EngineOptions,
    root: Path | None,
    replace_machine: bool,
    dry_run: bool,
    ignore: tuple[str, ...],
) -> None:
    """Write a reviewer's decisions, as downloaded from the report, into the catalogs."""
    names = [name for listed in ignore for name in listed.lower().replace(",", " ").split()]
    result = apply_decisions(decisions, options, ApplyRules(names, replace_machine, dry_run), root)
    lines = [line for catalog in result.catalogs for line in _lines(catalog)]
    lines += [f"error: {problem}" for problem in result.problems]
    for line in lines or ["There are no decisions to apply."]:
        click.echo(printable(line), err=True)
    if dry_run:
        click.echo("Dry run: nothing was written.", err=True)
    click.get_current_context().exit(2 if result.problems else 1 if result.has_errors else 0)


def _lines(catalog: AppliedCatalog) -> list[str]:
    lines = []
    for each in catalog.remarks:
        lines.append(f"{catalog.path}{f':{each.line}' if each.line else ''}: {each.kind}: {each.text}")
        lines += (f"    {detail}" for detail in each.details)
    lines += [f"warning: {catalog.path}: {notice}" for notice in catalog.notices]
    counts = ", ".join(f"{catalog.counts[name]} {label}" for name, label in _LABELS.items() if catalog.counts[name])
    return [*lines, f"{catalog.path}: {counts}"]
