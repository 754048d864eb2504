"""A card's end of the websocket."""

from base64 import b64decode
from datetime import timedelta

from homeassistant.helpers import entity_registry as er
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import async_fire_time_changed

from tests.home_assistant.forms import TEXTS
from tests.support.clock import until


def device_id_of(hass, entity_id):
    return er.async_get(hass).async_get(entity_id).device_id


class Card:
    def __init__(self, hass, client, device_id):
        self.hass, self.client, self.device_id = hass, client, device_id
        self.news = []
        self.confirming = True
        self._unconfirmed = []

    async def send(self, kind, **fields):
        """Return the answer to a command, and note the news that comes before it."""
        await self.client.send_json_auto_id({"type": kind, **fields})
        while (message := await self.client.receive_json())["type"] == "event":
            self.news.append(message["event"])
            if "confirm" in message["event"]:
                self._unconfirmed.append(message["event"]["confirm"])
        return message

    async def ask(self, command, **fields):
        return await self.send(f"ti_led/card/{command}", device_id=self.device_id, **fields)

    async def watch(self):
        answer = await self.ask("watch")
        assert answer["success"], answer
        await self.refresh()
        return answer["id"]

    async def end(self, subscription):
        assert (await self.send("unsubscribe_events", subscription=subscription))["success"]

    async def refresh(self):
        """Let a frame's time pass, and take what has come."""
        while self.confirming and self._unconfirmed:
            await self.send("ti_led/card/confirm", subscription=self._unconfirmed.pop())
        async_fire_time_changed(self.hass, dt_util.utcnow() + timedelta(seconds=0.5))
        await self.send("ping")
        return self

    async def until(self, check):
        await until(self.refresh, check=check)

    def __repr__(self):
        return f"a card whose last news is {self.news[-3:]}"

    def latest(self, key):
        return next(news[key] for news in reversed(self.news) if key in news)

    @property
    def problem(self):
        """The key of what the card is told is wrong, which must have a text."""
        if problem := self.latest("problem"):
            assert problem["translation_key"] in TEXTS["exceptions"]
        return problem and problem["translation_key"]

    @property
    def lights(self):
        return {light["entity_id"]: light for light in self.latest("contents")["lights"]}

    @property
    def leds(self):
        """Each LED's light, as a share of its full output. Without a frame there are none."""
        return [(byte / 255) ** 2.2 for byte in b64decode(self.latest("frame") or "")]
