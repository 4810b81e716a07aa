"""The `l10n-transdb` command. A subcommand's module is imported only when it runs, to keep start-up short."""

import signal
import sys
from contextlib import suppress
from importlib import import_module
from io import TextIOWrapper
from typing import Any

import click

from l10n_transdb.errors import TransdbError
from l10n_transdb.workflow.processes import collect_garbage_seldom

# Each is the attribute `command` of the module of its name.
_COMMANDS = {
    "init": "Look at the project, and write its settings.",
    "run": "Extract, update, translate, check and report, as the settings say.",
    "status": "Print each language's progress.",
    "extract": "Collect messages from source files into a template.",
    "translate": "Fill the empty entries of catalogs.",
    "check": "Check translations against their sources and the glossary.",
    "learn": "Learn from existing translations into a database.",
    "report": "Write the HTML report for reviewers.",
    "review": "Review in the browser, straight into the catalogs.",
    "apply": "Write a reviewer's decisions into the catalogs.",
    "say": "Translate one text.",
    "explain": "Show every stage of one translation.",
    "glossary": "Propose a glossary from existing catalogs.",
    "language": "List, start, check and detect languages.",
    "lexicon": "Load dictionaries; inspect and adjust the lexicon.",
    "stemmer": "Compile and query stemmer dictionaries.",
}


def _has_settings() -> bool:
    from l10n_transdb.workflow.project.settings import find_settings

    try:
        return find_settings() is not None
    except TransdbError:
        return True  # `run` will say what is wrong with them.


def _end_cleanly_on_request(context: click.Context) -> None:
    """SIGTERM unwinds like Ctrl-C, so that half-written files are removed."""
    with suppress(ValueError):  # Only the main thread gets signals.
        before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
        context.call_on_close(lambda: signal.signal(signal.SIGTERM, before or signal.SIG_DFL))


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"l10n_transdb.cli.{cmd_name}").command
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        return super().parse_args(ctx, ["run"] if not args and not ctx.resilient_parsing and _has_settings() else args)

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        from l10n_transdb.cli.defaults import defaults_for

        name, command, rest = super().resolve_command(ctx, args)
        if name and not ctx.resilient_parsing:
            ctx.default_map = {name: defaults_for(ctx, self, name)}
        return name, command, rest

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(_COMMANDS.items()))

    def main(self, *args: Any, **settings: Any) -> Any:
        # On Windows a redirected stream has the code page's encoding, which lacks most scripts.
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        return super().main(*args, **settings)

    def invoke(self, ctx: click.Context) -> object:
        collect_garbage_seldom()
        _end_cleanly_on_request(ctx)
        try:
            return super().invoke(ctx)
        except TransdbError as error:
            click.echo(f"error: {error}", err=True)
            ctx.exit(2)


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="l10n-transdb")
def main() -> None:
    """Translate gettext catalogs offline, read each translation back, and say how far to trust it."""
