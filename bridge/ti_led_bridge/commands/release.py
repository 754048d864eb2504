"""`ti-led release`: hands every chip back to MQTT discovery."""

from argparse import Namespace

from ..config import load_config
from ..mqtt.one_shot import release


def run(options: Namespace) -> None:
    """For an integration that was deleted by hand, and so could not hand its chips back."""
    config = load_config(options.config)
    release(config)
    print(f"Handed back to MQTT discovery: {', '.join(config.devices)}")
    print("A running bridge announces them now, and a stopped one when it starts.")
