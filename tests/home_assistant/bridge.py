"""A bridge in the test's process, so that its chip follows the test's clock and can be read."""

import asyncio
import json
from itertools import count

from homeassistant.components import mqtt

from custom_components.ti_led.lib.ti_led_core.remote import ChipTopics, Description
from tests.support.clock import until
from ti_led_bridge.config import load_config
from ti_led_bridge.daemon import Bridge


class InProcessBridge:
    """It has one chip. `section` is that chip's part of the configuration file."""

    def __init__(self, hass, folder, port, device_id, section):
        self._hass, self._port = hass, port
        folder.mkdir()
        self._file = folder / "config.yaml"
        self.topics = ChipTopics("ti_led", "homeassistant", folder.name, device_id)
        self.section, self.remote_settings = section, True
        # What `Home.change` makes a new section from, with other options.
        self.wiring = self.parts = None
        # The core's Device, and the first description of it that was published.
        self.device = self.description = None
        self._bridge, self._online = None, False
        self._ping_numbers, self._open_pings = count(), {}
        self._echo_topic = f"echo/{folder.name}"

    @property
    def is_running(self):
        return self._bridge is not None

    @property
    def stored_files(self):
        return sorted(self._file.parent.glob("state.json*"))

    def _write_config(self):
        bridge = {"id": self.topics.bridge_id, "state_file": "state.json"}
        config = {
            "mqtt": {"host": "127.0.0.1", "port": self._port},
            "bridge": {**bridge, "remote_settings": self.remote_settings},
            "devices": {self.topics.device_id: self.section},
        }
        self._file.write_text(json.dumps(config))
        return load_config(self._file)

    async def subscribe(self):
        await mqtt.async_subscribe(self._hass, self.topics.reply, self._on_reply)
        await mqtt.async_subscribe(self._hass, self._echo_topic, self._on_reply)
        await mqtt.async_subscribe(self._hass, self.topics.description, self._on_description)
        await mqtt.async_subscribe(self._hass, self.topics.bridge_status, self._on_status)

    async def _on_reply(self, message):
        for request_id, answered in self._open_pings.items():
            if request_id in message.payload:
                answered.set()

    async def _on_description(self, message):
        self.description = self.description or Description.from_payload(message.payload)

    async def _on_status(self, message):
        self._online = message.payload == "online"

    async def start(self):
        self._bridge = await asyncio.to_thread(lambda: Bridge(self._write_config()))
        await asyncio.to_thread(self._bridge.start)
        await until(lambda: self._online and self.description)

    async def stop(self):
        if bridge := self._bridge:
            self._bridge = None
            await asyncio.to_thread(bridge.stop)
            await until(lambda: not self._online)

    async def restart_without_stored_files(self):
        await self.stop()
        for file in self.stored_files:
            file.unlink()
        await self.start()

    async def reload(self):
        """Write the file, and have the bridge read it as it does on SIGHUP."""
        # It says `online` again when it has published all that is new.
        self._online = False
        await asyncio.to_thread(lambda: self._bridge.reload(self._write_config()))
        await until(lambda: self._online)

    async def save(self):
        await asyncio.to_thread(self._bridge.save)

    async def ping(self):
        """Return once all that either side published before has arrived."""
        await self._ping()
        # A button's events wait for an answer of the broker's, which may come after the ping.
        if self.device and self.device.settings.inputs:
            await self._ping()

    async def _ping(self):
        request_id = f"ping-{next(self._ping_numbers)}-"
        answered = self._open_pings[request_id] = asyncio.Event()
        # While the bridge is stopped, the broker's echo stands in for its reply.
        topic = self.topics.request if self.is_running else self._echo_topic
        await mqtt.async_publish(self._hass, topic, json.dumps({"id": request_id, "ask": "ping"}))
        await answered.wait()
        del self._open_pings[request_id]
