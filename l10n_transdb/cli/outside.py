"""The options that name an outside engine, and what a command says of it at the end."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from l10n_transdb.model import ENGINES, OutsideEngine
from l10n_transdb.reports.check_output import printable

if TYPE_CHECKING:
    from l10n_transdb.engines.outside.connection import Connection

_FIELDS = ("model", "url", "command", "below", "limit", "style", "timeout")


def _option(field: str, **settings: Any) -> Callable[[Any], Any]:
    name = "-".join(filter(None, ["engine", field]))
    return click.option("--" + name, envvar="L10N_TRANSDB_" + name.upper().replace("-", "_"), **settings)


_SHARED = (
    _option(
        "", type=click.Choice(ENGINES, case_sensitive=False), help="Also ask this engine.  [default: none, offline]"
    ),
    _option("model", metavar="NAME", help="The engine's model."),
    _option("url", metavar="URL", help="The engine's address."),
    _option("limit", type=click.IntRange(0), metavar="N", help="Send at most N characters of source text."),
    _option(
        "timeout",
        type=click.FloatRange(0, min_open=True),
        default=OutsideEngine("").timeout,
        metavar="SECONDS",
        show_default=True,
        help="How long to wait for an answer.",
    ),
    click.option("--dry-run", is_flag=True, help="Print what the engine would be sent; send and write nothing."),
)
_TRANSLATING = (
    _option("command", metavar="COMMAND", help="The program of the command engine."),
    _option("below", type=click.FloatRange(0, 1), metavar="X", help="Send only what has a confidence below X offline."),
    _option("style", metavar="TEXT", help="The project's note on style, for a language model or a program."),
)


def outside_options(translates: bool = True) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Goes below `engine_options`, and gives the `options` of a command a connection to the engine that is named."""

    def decorate(function: Callable[..., None]) -> Callable[..., None]:
        @wraps(function)
        def command(*args: Any, engine: str | None, dry_run: bool, **values: Any) -> None:
            given = {field: values.pop("engine_" + field, None) for field in _FIELDS}
            if engine is None or not (translates or engine == "openai"):
                _refuse_stray_options(engine, dry_run)
                function(*args, **values)
                return
            choice = OutsideEngine(engine, **{field: value for field, value in given.items() if value is not None})
            connection = _connect(choice, dry_run or values.get("check", False), translates)
            values["options"] = replace(values["options"], connection=connection)
            if dry_run and "check" in values:
                values["check"] = True
            status = 0
            try:
                function(*args, **values)
            except click.exceptions.Exit as end:
                status = 0 if dry_run and translates and end.exit_code == 1 else end.exit_code
            _print_use(connection, listing=dry_run, translates=translates)
            click.get_current_context().exit(2 if connection.failure else status)

        for option in reversed(_SHARED + _TRANSLATING if translates else _SHARED):
            option(command)
        return command

    return decorate


def _connect(choice: OutsideEngine, dry_run: bool, translates: bool) -> "Connection":
    from l10n_transdb.engines.outside.connection import Connection

    if translates:
        return Connection(choice, dry_run)
    from l10n_transdb.engines.outside.opinion import Examiner

    return Connection(choice, dry_run, Examiner(choice))


def _refuse_stray_options(engine: str | None, dry_run: bool) -> None:
    """Settings and the environment serve other commands too, so only what was typed is a mistake."""
    context = click.get_current_context()
    typed = [name for name in context.params if context.get_parameter_source(name) is ParameterSource.COMMANDLINE]
    if engine and "engine" in typed:
        raise click.UsageError("only --engine openai gives a second opinion")
    if stray := [name for name in typed if name.startswith("engine_")] + ["dry_run"] * dry_run:
        raise click.UsageError(f"--{stray[0].replace('_', '-')} needs --engine")


def _print_use(connection: "Connection", listing: bool, translates: bool) -> None:
    name, sent = connection.choice.name, connection.sent
    if listing:
        for each in sent:
            click.echo(f"{each.language}\t{printable(each.text)}", err=not translates)
    counts = Counter(each.language for each in sent)
    languages = f" ({', '.join(f'{code} {count}' for code, count in counts.items())})" if len(counts) > 1 else ""
    summary = f"{len(sent)} messages{languages}, {sum(each.characters for each in sent)} characters"
    summary += f"; {connection.reused} answers came from the cache" if connection.reused else ""
    click.echo(f"{name}: {'would send' if connection.dry_run else 'asked for'} {summary}.", err=True)
    rest = " The rest was filled offline; --refresh asks again, and pays for nothing twice." if translates else ""
    if connection.held_back:
        click.echo(f"warning: --engine-limit holds back {connection.held_back} messages.{rest}", err=True)
    if connection.failure:
        click.echo(f"error: the {name} engine failed: {connection.failure.cause}.{rest}", err=True)
