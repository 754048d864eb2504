"""The chip that automations act on: a TLC5941 on the Pi's wires, with a strip of eight steps."""

import json

from homeassistant.components import mqtt

_WIRING = {
    "spi": "/dev/spidev0.0",
    "pins": {"xlat": 17, "mode": 27},
    "pwm": "external",
    "readback": True,
}


class Staircase:
    """Its entities are `light.hall_stairs`, its controls, and `light.hall_channel_8` and up."""

    def __init__(self, home, pi):
        self._home, self.entry = home, None
        pi.enable("spidev0.0", "gpiochip4")
        self.chip = pi.plug("tlc5941", "spidev0.0", **_WIRING["pins"]).model
        self.chip.run_external_clock()

    async def add(self, settings):
        """`settings` are the strip's, but for `beside`, which has further strips by their IDs."""
        stairs = {"channels": "0-7", "sweep": 0.5, **settings}
        strips = {"stairs": stairs, **stairs.pop("beside", {})}
        # Over plain MQTT, Home Assistant itself puts the chip's name before a strip's.
        prefix = "" if self._home.bridged else "Hall "
        named = {f"{prefix}{strip_id}".capitalize(): strip for strip_id, strip in strips.items()}
        self.entry = await self._home.add("tlc5941", {"gamma": 1}, None, "Hall", named, **_WIRING)

    def topic(self, light_id):
        """Return a light's command topic, which is empty unless it has only plain MQTT."""
        return self.entry.topics.of(light_id, "set") if self._home.bridged else ""

    async def command(self, light_id, state="ON", **fields):
        """Work a light by hand."""
        if self._home.bridged:
            payload = json.dumps({"state": state, **fields})
            await mqtt.async_publish(self._home.hass, self.topic(light_id), payload)
        else:
            action = "ti_led.show" if "pixels" in fields else f"light.turn_{state.lower()}"
            await self._home.call(action, entity_id_of(light_id), **fields)
        await self._home.wait(0)

    @property
    def leds(self):
        return self.chip.emitted()

    @property
    def steps(self):
        """The stairs as text: `#` for a lit step, `.` for a dark one, `+` in between."""
        return "".join({0: ".", 1: "#"}.get(round(level, 2), "+") for level in self.leds[:8])


def entity_id_of(light_id):
    return f"light.hall_{light_id.replace('ch', 'channel_')}"
