"""`l10n-transdb review`."""

import webbrowser
from contextlib import suppress
from pathlib import Path
from threading import Thread

import click

from l10n_transdb.cli.options import PATH, engine_options
from l10n_transdb.cli.report import check_names, exemption_options, print_notes, state_counts
from l10n_transdb.workflow.options import EngineOptions
from l10n_transdb.workflow.project.naming import project_root
from l10n_transdb.workflow.review.server import USUAL_PORT, open_server
from l10n_transdb.workflow.review.session import ReviewSession


@click.command()
@click.argument("paths", nargs=-1, type=PATH, metavar="[PATH]...")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help=f"The port on the loopback address; 0 for any.  [default: {USUAL_PORT} if it is free]",
)
@click.option("--open/--no-open", "opens", default=True, help="Open the page in the browser.  [default: open]")
@exemption_options
@engine_options
def command(
    paths: tuple[Path, ...],
    options: EngineOptions,
    port: int | None,
    opens: bool,
    ignore: tuple[str, ...],
    baseline: Path | None,
) -> None:
    """Review in the browser, and write each decision straight into its catalog.

    A PATH is a .po file, or a folder to search; the default is the project's catalogs.
    """
    session = ReviewSession(paths or [project_root()], options, check_names(ignore), baseline)
    with open_server(session, port) as server, suppress(KeyboardInterrupt):
        result = server.call(session.page)[1]
        print_notes(result)
        click.echo(f"Reviewing {state_counts(result)}. Press Ctrl-C to stop.", err=True)
        click.echo(server.url)
        if opens:
            # A browser that runs in the terminal does not return until it is closed.
            Thread(target=webbrowser.open, args=[server.url], daemon=True).start()
        server.serve_forever()
