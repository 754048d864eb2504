"""The running bridge: chips on one side, the broker on the other."""

import logging
from dataclasses import replace

from ti_led_core import Update

from . import bugs
from .chips.chip import RunningChip
from .chips.manager import Chips
from .config import Config
from .mqtt.client import MqttClient
from .mqtt.topics import Topics

_LOGGER = logging.getLogger(__name__)


def _connection_settings(config: Config) -> object:
    """Return all that takes a new connection to change."""
    topics = Topics.of_config(config)
    return config.broker, topics, topics.commands(config.devices)


class Bridge:
    """One thread starts, reloads and stops it."""

    def __init__(self, config: Config) -> None:
        self._config = config
        self._chips = Chips(config, self._on_update, self._on_trim)
        self._mqtt = MqttClient(config, self._chips)

    def start(self) -> None:
        """Light the LEDs first, and then look for the broker."""
        self._chips.start()
        self._mqtt.start()

    def save(self) -> None:
        """Save the state now."""
        self._chips.save()

    def reload(self, config: Config) -> None:
        """Go on with another configuration. What has not changed in it is not disturbed."""
        old = self._config
        if config.state_file != old.state_file:
            _LOGGER.warning("A new bridge.state_file counts only from the next start")
            config = replace(config, state_file=old.state_file)
        reconnects = _connection_settings(config) != _connection_settings(old)
        if reconnects:
            self._mqtt.stop()
        try:
            self._chips.reload(config.devices)
        finally:
            self._config = config
            if reconnects:
                self._mqtt = MqttClient(config, self._chips)
                self._mqtt.start()
            else:
                self._mqtt.on_reload(config)

    def stop(self) -> None:
        """Say `offline`, apply `on_stop`, and save the state."""
        with bugs.surviving("leaving the broker"):
            self._mqtt.stop()
        self._chips.stop()

    def _on_update(self, chip: RunningChip, update: Update) -> None:
        self._mqtt.on_update(chip, update)

    def _on_trim(self, chip: RunningChip) -> None:
        self._mqtt.on_trim(chip)
