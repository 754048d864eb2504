"""The running bridge: chips on one side, the broker on the other."""

import logging
from dataclasses import replace

from ti_led_core import Update

from . import bugs
from .chips import Chips
from .chips.chip import Chip
from .config import Config
from .mqtt.topics import Topics
from .mqtt.uplink import Uplink

_LOGGER = logging.getLogger(__name__)


def _place(config: Config) -> object:
    """Return all that takes a new connection to change."""
    topics = Topics.of_config(config)
    return config.broker, topics, topics.commands(config.devices)


class Bridge:
    """One thread starts, reloads and stops it."""

    def __init__(self, config: Config) -> None:
        self._config = config
        self._chips = Chips(config, self._heard, self._trimmed)
        self._uplink = Uplink(config, self._chips)

    def start(self) -> None:
        """Light the LEDs first, and then look for the broker."""
        self._chips.start()
        self._uplink.start()

    def save(self) -> None:
        """Save the state now."""
        self._chips.save()

    def reload(self, config: Config) -> None:
        """Go on with another configuration. What has not changed in it is not disturbed."""
        old = self._config
        if config.state_file != old.state_file:
            _LOGGER.warning("A new bridge.state_file counts only from the next start")
            config = replace(config, state_file=old.state_file)
        moves = _place(config) != _place(old)
        if moves:
            self._uplink.stop()
        try:
            self._chips.reload(config.devices)
        finally:
            self._config = config
            if moves:
                self._uplink = Uplink(config, self._chips)
                self._uplink.start()
            else:
                self._uplink.reloaded(config)

    def stop(self) -> None:
        """Say `offline`, apply `on_stop`, and save the state."""
        with bugs.surviving("leaving the broker"):
            self._uplink.stop()
        self._chips.stop()

    def _heard(self, chip: Chip, update: Update) -> None:
        self._uplink.heard(chip, update)

    def _trimmed(self, chip: Chip) -> None:
        self._uplink.trimmed(chip)
