"""`ti-led release`: for an integration that was deleted before it could hand its chips back."""

from pathlib import Path

import click

from ..config import load_config
from ..install import service
from ..mqtt import one_shot
from .options import config_option


@click.command()
@config_option
def release(file: Path) -> None:
    """Hand every adopted chip back to MQTT discovery."""
    service.load_variables(file)
    config = load_config(file)
    one_shot.release(config)
    print(f"Handed back to MQTT discovery: {', '.join(config.devices)}")
    print("A running bridge announces them now, and a stopped one when it starts.")
