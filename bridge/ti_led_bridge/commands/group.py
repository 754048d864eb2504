"""Gathers the commands, and turns the way that one ends into a line and an exit status."""

import io
import logging
import os
import sys

import click

from ti_led_core import TiLedError, __version__

from .bridge import bridge
from .check import check
from .doctor import doctor
from .export import export
from .install import install
from .release import release
from .scan import scan
from .test import test
from .uninstall import uninstall

_SYSLOG_PRIORITIES = {logging.DEBUG: 7, logging.INFO: 6, logging.WARNING: 4}
_INTERRUPTED = 130


class _JournalFormatter(logging.Formatter):
    """journald adds the time, and reads a line's priority from its start."""

    def format(self, record: logging.LogRecord) -> str:
        return f"<{_SYSLOG_PRIORITIES.get(record.levelno, 3)}>{super().format(record)}"


@click.group(
    commands=[bridge, check, doctor, export, install, release, scan, test, uninstall],
    context_settings={"help_option_names": ["-h", "--help"]},
    no_args_is_help=False,
)
@click.version_option(__version__, message="ti-led %(version)s")
def _ti_led() -> None:
    """TI LED drivers as lights, over MQTT."""
    handler = logging.StreamHandler()
    status = os.fstat(sys.stderr.fileno())
    to_journal = os.environ.get("JOURNAL_STREAM") == f"{status.st_dev}:{status.st_ino}"
    plain = logging.Formatter("%(levelname)s: %(message)s")
    handler.setFormatter(_JournalFormatter() if to_journal else plain)
    logging.basicConfig(level=logging.INFO, handlers=[handler])
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name with an accent must not end the command on a terminal that lacks it.
        sys.stdout.reconfigure(errors="backslashreplace")


def run(arguments: list[str]) -> int:
    """Run a command, and return its exit status."""
    status = 0
    try:
        with _ti_led.make_context("ti-led", arguments) as context:
            status = _ti_led.invoke(context) or 0
        sys.stdout.flush()
    except click.exceptions.Exit as end:
        status = end.exit_code
    except click.UsageError as error:
        command = error.ctx.command_path if error.ctx else "ti-led"
        click.echo(f"{command}: {error.format_message()} (see {command} --help)", err=True)
        status = error.exit_code
    except TiLedError as error:
        click.echo(f"ti-led: {' '.join(str(error).splitlines())}", err=True)
        status = 1
    except (KeyboardInterrupt, click.Abort) as error:
        status = _INTERRUPTED
        # At a prompt, click raises Abort for the end of the input too.
        if isinstance(error.__context__, EOFError):
            click.echo("\nti-led: no answer was given; use --unattended to be asked none", err=True)
            status = 1
    except OSError as error:
        # A reader such as `head` may have seen enough.
        if not isinstance(error, BrokenPipeError):
            click.echo(f"ti-led: {error}", err=True)
            status = 1
        # Or Python would try the output again at exit, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return status
