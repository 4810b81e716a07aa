"""`say`: translate one text."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from l10n_transdb.cli import options
from l10n_transdb.model import Request, Translation
from l10n_transdb.pipeline import Translator


def one_text(trace: bool) -> Callable[[Callable[[Translation], None]], Callable[..., None]]:
    """Give a command the arguments of `say`, and call it with the translation."""

    def decorate(show: Callable[[Translation], None]) -> Callable[..., None]:
        @click.argument("text")
        @click.option("--from", "source", type=options.LANGUAGE, default="en", help="Language of TEXT.  [default: en]")
        @click.option("--to", "target", type=options.LANGUAGE, required=True, help="Language to translate into.")
        @click.option("--context", help="The message's msgctxt.")
        @options.db_option
        @options.glossary_option
        @options.packs_option
        @options.stemmer_option
        @options.register_option
        @wraps(show)
        def command(text: str, source: str, target: str, context: str | None, **settings: Any) -> None:
            show(Translator(target, source, **settings).translate(Request(text, context), trace))

        return command

    return decorate


@click.command("say")
@one_text(trace=False)
def command(translation: Translation) -> None:
    """Print the translation of TEXT, and nothing else."""
    if not translation.text:
        click.echo(f"no translation: {translation.reason}", err=True)
        raise SystemExit(1)
    click.echo(translation.text)
