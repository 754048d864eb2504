"""`ti-led bridge`: runs the daemon until it is told to stop, and reloads it on SIGHUP."""

import logging
import os
import signal
import socket
from pathlib import Path

import click

from .. import bugs
from ..config import Config, load_config
from ..daemon import Bridge
from ..errors import BridgeError
from .options import config_option

_LOGGER = logging.getLogger(__name__)
_STOP_SIGNALS = {signal.SIGTERM, signal.SIGINT}


@click.command()
@config_option
@click.option("--verbose", is_flag=True, help="Log refused commands too.")
def bridge(file: Path, *, verbose: bool) -> None:
    """Run the MQTT bridge."""
    if verbose:
        logging.getLogger().setLevel(logging.DEBUG)
    config = _load(file)
    # Blocked before any thread starts, so that only the wait below ever gets them. `cli.main` has
    # blocked SIGHUP.
    signal.pthread_sigmask(signal.SIG_BLOCK, _STOP_SIGNALS)
    daemon = Bridge(config)
    _LOGGER.info("Bridge %s is starting with %s", config.bridge_id, ", ".join(config.devices))
    daemon.start()
    _notify_ready()
    while signal.sigwait({signal.SIGHUP, *_STOP_SIGNALS}) == signal.SIGHUP:
        with bugs.surviving("reloading"):
            _reload(daemon, file)
    daemon.stop()
    _LOGGER.info("Stopped")


def _load(file: Path) -> Config:
    config = load_config(file)
    for warning in config.warnings:
        _LOGGER.warning("%s", warning)
    return config


def _notify_ready() -> None:
    """End the wait of `systemctl start`, as sd_notify does."""
    if address := os.environ.get("NOTIFY_SOCKET"):
        with (
            bugs.surviving("telling systemd"),
            socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd,
        ):
            systemd.sendto(b"READY=1", f"\0{address[1:]}" if address[0] == "@" else address)


def _reload(daemon: Bridge, file: Path) -> None:
    daemon.save()
    try:
        config = _load(file)
    except BridgeError as error:
        _LOGGER.error("Not reloaded, and nothing has changed: %s", error)  # noqa: TRY400 - no trace
        return
    daemon.reload(config)
    _LOGGER.info("Reloaded %s, with %s", file, ", ".join(config.devices))
