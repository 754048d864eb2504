"""Puts together the bridge's side of one broker."""

from ti_led_core import Update

from .. import bugs
from ..chips.chip import RunningChip
from ..chips.manager import Chips
from ..config import Config
from ..storage.owners import OwnerStore
from .announcer import Announcer
from .connection import Connection
from .inbox import Inbox
from .outbox import Outbox
from .topics import Topics


class MqttClient:
    """Passes what arrives to the chips, and their states to the broker."""

    def __init__(self, config: Config, chips: Chips) -> None:
        topics = self._topics = Topics.of_config(config)
        self._chips = chips
        self._owners = OwnerStore(config.state_file, config.bridge_id)
        self._connection = Connection(config.broker, topics)
        self._outbox = Outbox(topics, self._owners, self._connection)
        self._outbox.remote_settings = config.remote_settings
        self._announcer = Announcer(config, chips, self._owners, self._connection, self._outbox)
        self._inbox = Inbox(topics, chips, self._outbox, self._announcer)
        self._connection.on_connect = self._announcer.on_connect
        self._connection.on_message = self._inbox.receive

    def start(self) -> None:
        """Look for the broker, in the background."""
        self._owners.saver.start()
        self._announcer.start()
        self._connection.start()

    def stop(self) -> None:
        """Say `offline`, and disconnect."""
        self._connection.stop([self._topics.chip(key).status for key in self._chips.by_id])
        self._announcer.stop()
        self._inbox.close()
        self._owners.saver.close()

    def on_reload(self, config: Config) -> None:
        """Tell the broker of chips that may have come, gone or changed."""
        self._outbox.remote_settings = config.remote_settings
        self._announcer.refresh()

    def on_update(self, chip: RunningChip, update: Update) -> None:
        """Publish what a chip's worker has changed."""
        try:
            self._outbox.publish_states(chip, update.entities, status=update.availability)
            self._outbox.publish_events(chip, update.events)
        except Exception as error:  # noqa: BLE001 - all is then published afresh
            bugs.report(error, "publishing a state")
            self._announcer.refresh()

    def on_trim(self, chip: RunningChip) -> None:
        """Publish the trims that a chip has stored."""
        self._announcer.describe(chip)
