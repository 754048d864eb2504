"""The `ti-led` command."""

import argparse
import importlib
import io
import logging
import math
import os
import sys
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import NoReturn

from ti_led_core import TiLedError, __version__

from .install import flags
from .install.paths import CONFIG_FILE

_COMMANDS = {
    "bridge": "run the MQTT bridge",
    "check": "validate a configuration and list its lights, without touching hardware",
    "doctor": "find the wire at fault, step by step",
    "export": "print the configuration with the changes from Home Assistant written into it",
    "install": "make the bridge a service that starts with this machine, or update it",
    "release": "hand every adopted chip back to MQTT discovery",
    "scan": "list this machine's buses, and print a starter configuration",
    "test": "light each channel in turn, to check the wiring",
    "uninstall": "clear the bridge's topics from the broker, and remove the service",
}
_READ_THE_CONFIGURATION = ("bridge", "check", "doctor", "export", "release", "test")
_SYSLOG_PRIORITIES = {logging.DEBUG: 7, logging.INFO: 6, logging.WARNING: 4}
_INTERRUPTED = 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see {self.prog} --help)\n")


class _JournalFormatter(logging.Formatter):
    """journald adds the time, and reads a line's priority from its start."""

    def format(self, record: logging.LogRecord) -> str:
        return f"<{_SYSLOG_PRIORITIES.get(record.levelno, 3)}>{super().format(record)}"


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not 0 <= seconds <= 3600:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds from 0 to 3600")
    return seconds


def _add_config(parser: argparse.ArgumentParser, default: Path | None) -> None:
    ways = parser.add_mutually_exclusive_group()
    about = f"the YAML configuration (default: {default or f'the present one, or {CONFIG_FILE}'})"
    ways.add_argument("file", type=Path, nargs="?", metavar="FILE", help=about)
    ways.add_argument(
        "--config", type=Path, default=default, metavar="FILE", help="the same, as a flag"
    )


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="ti-led", description="TI LED drivers as lights, over MQTT.")
    parser.add_argument("--version", action="version", version=f"ti-led {__version__}")
    parser.set_defaults(verbose=False, file=None)
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    parsers = {
        key: commands.add_parser(key, help=it, description=it) for key, it in _COMMANDS.items()
    }
    for key in _READ_THE_CONFIGURATION:
        _add_config(parsers[key], CONFIG_FILE)
    for key, add_flags in (("install", flags.add_install), ("uninstall", flags.add_uninstall)):
        _add_config(parsers[key], None)
        add_flags(parsers[key])
    parsers["check"].add_argument("--quiet", action="store_true", help="print only an error")
    parsers["bridge"].add_argument(
        "--verbose", action="store_true", help="log refused commands too"
    )
    parsers["doctor"].add_argument("--device", metavar="ID", help="check only this device")
    parsers["doctor"].add_argument(
        "--unattended", action="store_true", help="ask nothing, and list what could not be told"
    )
    parsers["test"].add_argument("--device", metavar="ID", help="test only this device")
    parsers["test"].add_argument(
        "--seconds", type=_seconds, default=0.5, help="how long each channel is lit (default: 0.5)"
    )
    return parser


def _set_up_logging(*, verbose: bool) -> None:
    handler = logging.StreamHandler()
    status = os.fstat(sys.stderr.fileno())
    to_journal = os.environ.get("JOURNAL_STREAM") == f"{status.st_dev}:{status.st_ino}"
    plain = logging.Formatter("%(levelname)s: %(message)s")
    handler.setFormatter(_JournalFormatter() if to_journal else plain)
    logging.basicConfig(level=logging.DEBUG if verbose else logging.INFO, handlers=[handler])


def _run(options: argparse.Namespace) -> int | None:
    # Each command loads only what it needs, which a Pi Zero notices.
    if options.command in ("check", "doctor", "export", "release", "test"):
        from .install import service  # noqa: PLC0415

        service.stand_in_for(options.config)
    command = importlib.import_module(f".commands.{options.command}", __package__)
    with ExitStack() as exits:
        if options.command in ("doctor", "test"):
            from .commands.takeover import service_paused  # noqa: PLC0415

            exits.enter_context(service_paused(options.config, options.device))
        status: int | None = command.run(options)
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    # PyYAML would load its C library, which takes 0.3 MB, though only its Python loader is used.
    sys.modules.setdefault("yaml._yaml", None)  # type: ignore[arg-type]
    options = _parser().parse_args(arguments)
    if options.file:
        options.config = options.file
    _set_up_logging(verbose=options.verbose)
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name with an accent must not end the command on a terminal that lacks it.
        sys.stdout.reconfigure(errors="backslashreplace")
    status: int | None = None
    try:
        status = _run(options)
        sys.stdout.flush()
    except TiLedError as error:
        sys.stderr.write(f"ti-led: {' '.join(str(error).splitlines())}\n")
        return 1
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Python would complain again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return status or 0
