"""A Home whose chips are each on a bridge of their own, adopted through a real broker.

The bridges run in this process, so that their chips follow the test's clock and can be looked at.
"""

import asyncio
import json
import time
from itertools import count

from homeassistant.components import mqtt
from homeassistant.config_entries import ConfigEntryState
from homeassistant.util import slugify
from pytest_homeassistant_custom_component.common import MockConfigEntry

import ti_led_core
from custom_components.ti_led.lib.ti_led_core.remote import ChipTopics, Description
from custom_components.ti_led.runtime.remote.entry import entry_data
from custom_components.ti_led.runtime.remote.errors import LinkError, LinkFault
from custom_components.ti_led.runtime.settings import subentries_for
from tests.home_assistant.hall import Hall
from tests.home_assistant.home import Home
from tests.support.broker import Broker
from tests.support.clock import PATIENCE_S
from ti_led_bridge.config import load_config
from ti_led_bridge.daemon import Bridge


def hurry_mqtt(patches):
    """Take out the pauses in which the MQTT integration gathers its work, or waits to reconnect."""
    client = "homeassistant.components.mqtt.client"
    for pause in ("DISCOVERY", "INITIAL_SUBSCRIBE", "SUBSCRIBE", "UNSUBSCRIBE"):
        patches.setattr(f"{client}.{pause}_COOLDOWN", 0)
    patches.setattr(f"{client}.RECONNECT_INTERVAL_SECONDS", 0.1)


async def until(hass, look):
    """Wait in real time, whatever the loop's clock does, and return what `look` found."""
    give_up = time.monotonic() + PATIENCE_S
    while not (found := look()):
        assert time.monotonic() < give_up, "it never happened"
        await hass.async_add_executor_job(time.sleep, 0.005)
    return found


class FarPi:
    """One bridge with one chip. `section` is the chip's part of its configuration file."""

    def __init__(self, hass, folder, port, device_id, section):
        self._hass, self._port = hass, port
        folder.mkdir()
        self._file = folder / "config.yaml"
        self.topics = ChipTopics("ti_led", "homeassistant", folder.name, device_id)
        self.section, self.remote_settings = section, True
        self.bridge = self.device = self.description = None
        self.online = False
        self._pings, self._answered = count(), {}
        self._echo = f"echo/{folder.name}"

    def _config(self):
        bridge = {"id": self.topics.bridge_id, "state_file": "state.json"}
        config = {
            "mqtt": {"host": "127.0.0.1", "port": self._port},
            "bridge": {**bridge, "remote_settings": self.remote_settings},
            "devices": {self.topics.device_id: self.section},
        }
        self._file.write_text(json.dumps(config))
        return load_config(self._file)

    async def listen(self):
        await mqtt.async_subscribe(self._hass, self.topics.reply, self._replied)
        await mqtt.async_subscribe(self._hass, self._echo, self._replied)
        await mqtt.async_subscribe(self._hass, self.topics.description, self._described)
        await mqtt.async_subscribe(self._hass, self.topics.bridge_status, self._status)

    async def _replied(self, message):
        for name, answered in self._answered.items():
            if name in message.payload:
                answered.set()

    async def _described(self, message):
        self.description = self.description or Description.from_payload(message.payload)

    async def _status(self, message):
        self.online = message.payload == "online"

    async def start(self):
        self.bridge = await self._hass.async_add_executor_job(lambda: Bridge(self._config()))
        await self._hass.async_add_executor_job(self.bridge.start)
        await until(self._hass, lambda: self.online and self.description)

    async def stop(self):
        if bridge := self.bridge:
            self.bridge = None
            await self._hass.async_add_executor_job(bridge.stop)
            await until(self._hass, lambda: not self.online)

    @property
    def stored_files(self):
        return sorted(self._file.parent.glob("state.json*"))

    async def start_with_a_new_card(self):
        await self.stop()
        for file in self.stored_files:
            file.unlink()
        await self.start()

    async def reload(self):
        """Write the file, and have the bridge read it as it does on SIGHUP."""
        # It says `online` again when it has published all that is new.
        self.online = False
        await self._hass.async_add_executor_job(lambda: self.bridge.reload(self._config()))
        await until(self._hass, lambda: self.online)

    async def ping(self):
        """Return once all that either side published before has arrived."""
        name = f"ping-{next(self._pings)}-"
        answered = self._answered[name] = asyncio.Event()
        request = json.dumps({"id": name, "ask": "ping"})
        # While the bridge is stopped, the broker's echo stands in for its reply.
        topic = self.topics.request if self.bridge else self._echo
        await mqtt.async_publish(self._hass, topic, request)
        await answered.wait()
        del self._answered[name]


class AdoptedHome(Home):
    """An entry's `far` is its FarPi."""

    adopted = True

    def __init__(self, hass, clock, pi, folder, patches):
        super().__init__(hass, clock)
        self._folder, self._pis, self._entries = folder, [], []
        hurry_mqtt(patches)
        # The bridge has the core under its other name.
        patches.setattr(ti_led_core.device, "Clock", lambda: clock)
        patches.setattr("ti_led_core.buses.system.ROOT", pi.root)
        make = ti_led_core.Device.__init__

        def note(device, name, *arguments, **options):
            make(device, name, *arguments, **options)
            for far in self._pis:
                if far.topics.device_id == name:
                    far.device = device

        patches.setattr(ti_led_core.Device, "__init__", note)

    async def open(self):
        self.broker = Broker(self._folder).start()
        data = {"broker": "127.0.0.1", "port": self.broker.port, "protocol": "5"}
        self.mqtt = MockConfigEntry(
            domain="mqtt", data=data, options={"discovery": False}, version=2
        )
        self.mqtt.add_to_hass(self.hass)
        assert await self.hass.config_entries.async_setup(self.mqtt.entry_id)

    async def close(self):
        for far in self._pis:
            await far.stop()
        await self.hass.config_entries.async_unload(self.mqtt.entry_id)
        self.broker.stop()

    async def add(self, chip, options=None, groups=None, title="Shelf", strips=None, **wiring):
        """Its groups and strips have devices of their own, as if they were made after adoption."""
        simulate = {} if {"i2c_bus", "spi"} & wiring.keys() else {"simulate": True}
        effects = wiring.pop("effects", None)
        fixed = {"chip": chip, "name": title, **simulate, **wiring}
        parts = {
            key: {slugify(name): {**it, "name": name} for name, it in given.items()}
            for key, given in (("lights", groups), ("strips", strips), ("effects", effects))
            if given
        }
        far = await self.start_pi(slugify(title), _section(fixed, parts, options or {}))
        far.fixed, far.parts = fixed, parts
        entry = MockConfigEntry(
            domain="ti_led",
            title=title,
            unique_id=far.topics.unique_id(),
            data=entry_data(far.description),
            subentries_data=subentries_for(far.description.stored.values, own_device=True),
        )
        entry.far = far
        self._entries.append(entry)
        entry.add_to_hass(self.hass)
        await self.hass.config_entries.async_setup(entry.entry_id)
        await self.wait(0)
        return entry

    async def start_pi(self, name, section):
        """Start a bridge, whose chip nobody has adopted."""
        number = len(self._pis)
        folder, device_id = self._folder / f"pi{number}", name + str(number or "")
        self._pis.append(far := FarPi(self.hass, folder, self.broker.port, device_id, section))
        await far.listen()
        await far.start()
        return far

    def stop_waiting_for(self, entry):
        """Its bridge no longer has its chip, so it will never connect."""
        self._entries.remove(entry)

    async def rewire(self, entry, **wiring):
        entry.far.section |= wiring
        await entry.far.reload()
        await self.wait(0)

    async def catch_up(self):
        for far in self._pis:
            if mqtt.is_connected(self.hass):
                await far.ping()

    def _connecting(self):
        """Return whether an entry has yet to hear from a bridge that runs."""
        for entry in self._entries:
            if entry.state is ConfigEntryState.LOADED and entry.far.bridge:
                problem = entry.runtime_data.device.problem
                if isinstance(problem, LinkError) and problem.fault in _WHILE_CONNECTING:
                    return True
        return False

    async def _settle(self):
        await self.hass.async_block_till_done()
        await self.catch_up()
        await self.hass.async_block_till_done()
        await until(self.hass, lambda: not self._connecting())
        await self.hass.async_block_till_done()

    async def wait(self, seconds):
        await self._settle()
        await self.hass.async_add_executor_job(self.clock.advance, seconds)
        await self._settle()

    async def restart(self, entry, away=0, stored=None):
        """Restart both machines."""
        assert stored is None, "a bridge in this process cannot crash"
        await self.unload(entry)
        await entry.far.stop()
        await self.wait(away)
        await entry.far.start()
        await self.reload(entry)

    async def trims_are_stored(self, entry):
        """A bridge gathers them for a second of real time."""

        def agree():
            numbers = entry.runtime_data.setup.settings.trims.values()
            return all(entry.far.device.reading(it.id).value == it.default for it in numbers)

        await self.wait(0)
        await until(self.hass, agree)
        await self.wait(0)

    async def change(self, entry, options=None, **changes):
        """Options go into the bridge's file."""
        if options is not None:
            entry.far.section = _section(entry.far.fixed, entry.far.parts, options)
            await entry.far.reload()
        await super().change(entry, **changes)


_WHILE_CONNECTING = (LinkFault.BRIDGE_AWAY, LinkFault.NO_REPLY, LinkFault.NOT_DESCRIBED)


def _section(fixed, parts, options):
    lights = {**options.get("lights", {}), **parts.get("lights", {})}
    return {**fixed, **options, **parts, "lights": lights}


class AdoptedHall(Hall):
    async def _catch_up(self):
        await self.home.catch_up()
        await super()._catch_up()
