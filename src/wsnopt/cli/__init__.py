"""The `wsnopt` command. Heavy imports wait for the command that needs them."""

import atexit
import gc
import io
import logging
import sys
from typing import Annotated

import typer

from wsnopt import __version__
from wsnopt.cli import archive, compare, cover, evaluate, export, solve, verify, workflow
from wsnopt.cli.file_options import EPILOG
from wsnopt.errors import InputError
from wsnopt.sites.files.account import passing_over

app = typer.Typer(
    help="Place wireless sensors.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command(epilog=EPILOG)(evaluate.evaluate)
app.command()(solve.solve)
app.command(epilog=EPILOG)(cover.cover)
app.command()(compare.compare)
app.command()(export.export)
app.command()(export.check)
app.command("archive")(archive.add_to_archive)
app.command()(verify.verify)
app.command(context_settings=workflow.PASS_THROUGH)(workflow.workflow)


@app.callback(invoke_without_command=True)
def _version(
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    if version:
        print(__version__)


def main() -> None:
    # Collecting garbage during the imports, and again at the exit, takes much of a short command.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    if isinstance(sys.stdout, io.TextIOWrapper):  # Users' names must print in any locale.
        sys.stdout.reconfigure(errors="backslashreplace")
    notes, log = logging.StreamHandler(), logging.getLogger("wsnopt")
    notes.setFormatter(logging.Formatter("note: %(message)s"))
    log.addHandler(notes)
    log.setLevel(logging.INFO)
    try:
        with passing_over():
            app()
    except (InputError, OSError) as error:
        print(f"wsnopt: {error}", file=sys.stderr)
        sys.exit(2)
    finally:
        log.removeHandler(notes)
