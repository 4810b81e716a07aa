"""`say`: translate one text."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from l10n_transdb.cli.options import LANGUAGE, text_options
from l10n_transdb.cli.outside import outside_options
from l10n_transdb.model import Request, Translation
from l10n_transdb.workflow.options import EngineOptions


def _as_source_language(function: Callable[..., None]) -> Callable[..., None]:
    @wraps(function)
    def command(source: str, **values: Any) -> None:
        function(source_language=source, **values)

    return command


def one_text(trace: bool) -> Callable[[Callable[[Translation], None]], Callable[..., None]]:
    """Give a command the arguments of `say`, and call it with the translation."""

    def decorate(show: Callable[[Translation], None]) -> Callable[..., None]:
        @click.argument("text")
        @click.option("--from", "source", type=LANGUAGE, default="en", help="Language of TEXT.  [default: en]")
        @click.option("--to", "target", type=LANGUAGE, required=True, help="Language to translate into.")
        @click.option("--context", help="The message's msgctxt.")
        @_as_source_language
        @text_options
        @outside_options()
        @wraps(show)
        def command(text: str, target: str, context: str | None, options: EngineOptions) -> None:
            show(options.consulting(target).translate(Request(text, context), trace))

        return command

    return decorate


@click.command("say")
@one_text(trace=False)
def command(translation: Translation) -> None:
    """Print the translation of TEXT, and nothing else."""
    if not translation.text:
        click.echo(f"no translation: {translation.reason}", err=True)
        click.get_current_context().exit(1)
    click.echo(translation.text)
