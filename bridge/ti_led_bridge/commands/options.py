"""The option that nearly every command has."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path

import click

from ..install import service
from ..install.host import on_disk
from ..install.paths import CONFIG_FILE

_PATH = click.Path(readable=False, path_type=Path)
_Command = Callable[..., int | None]


def config_option(command: _Command) -> _Command:
    """Give a command its configuration as `file`, from `FILE`, `--config FILE` or the default."""

    @click.argument("file", type=_PATH, required=False)
    @click.option(
        "--config",
        type=_PATH,
        metavar="FILE",
        help=f"Default: {CONFIG_FILE}, or the service's. FILE alone does the same.",
    )
    @wraps(command)
    def with_file(file: Path | None, config: Path | None, **options: object) -> int | None:
        if file and config:
            raise click.UsageError("FILE is not allowed with --config.")
        return command(file or config or on_disk(service.config_file()), **options)

    return with_file
