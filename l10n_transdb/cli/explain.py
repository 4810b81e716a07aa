"""`explain`: show every stage of one translation."""

import click

from l10n_transdb.cli.say import one_text
from l10n_transdb.model import Translation


@click.command("explain")
@one_text(trace=True)
def command(translation: Translation) -> None:
    """Print every stage of the translation of TEXT."""
    for stage in translation.stages:
        click.secho(stage.name, bold=True)
        for line in stage.lines:
            click.echo("  " + line)
    click.secho("result", bold=True)
    click.echo("  " + (translation.text or f"no translation: {translation.reason}"))
