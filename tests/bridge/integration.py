"""Speaks to one chip of the bridge `porch` as the integration does."""

import itertools
import time

from tests.bridge.topics import STATUS
from tests.support.clock import eventually
from ti_led_core.remote import (
    Ask,
    BridgeClock,
    ChipTopics,
    Condition,
    Description,
    FrameMessage,
    Owner,
    Reply,
    Request,
    States,
)
from ti_led_core.setups import Change, by_path

_IDS = map(str, itertools.count())


class Integration:
    def __init__(self, mqtt, device_id):
        self.mqtt = mqtt
        self.topics = ChipTopics("ti_led", "homeassistant", "porch", device_id)
        self._clock = BridgeClock()

    def _latest(self, topic):
        return eventually(lambda: self.mqtt.latest_bytes.get(topic))

    def all_on(self, topic, kind):
        return [kind.from_payload(text) for at, text in list(self.mqtt.heard) if at == topic]

    @property
    def description(self):
        topic = self.topics.description
        return Description.from_payload(self._latest(topic), topic)

    @property
    def condition(self):
        return Condition.from_payload(self._latest(self.topics.condition))

    @property
    def states(self):
        return self.all_on(self.topics.states, States)

    @property
    def frame(self):
        return FrameMessage.from_payload(self._latest(self.topics.frame))

    def own(self, owner):
        self.mqtt.publish(self.topics.owner, Owner(owner).to_payload(), retain=True)
        eventually(lambda: self.description.owner == owner)

    def request(self, ask, seconds=15, **fields):
        """Return a request with a deadline on the clock of the bridge that runs now."""
        self.mqtt.expect(STATUS, "online")
        self.exchange(Request(next(_IDS), Ask.DIAGNOSTICS))
        deadline = self._clock.deadline(time.monotonic(), seconds)
        return Request(next(_IDS), ask, deadline=deadline, **fields)

    def publish(self, request, topic=None, **options):
        usual = self.topics.settings if request.ask is Ask.CHANGE else self.topics.request
        self.mqtt.publish(topic or usual, request.to_payload(), **options)

    def replies_to(self, request_id):
        return [reply for reply in self.all_on(self.topics.reply, Reply) if reply.id == request_id]

    def exchange(self, request, topic=None):
        self.publish(request, topic)
        reply = eventually(lambda: self.replies_to(request.id))[0]
        self._clock.learn(reply, time.monotonic())
        return reply

    def ask(self, ask, **fields):
        """Return the result, or raise the error."""
        reply = self.exchange(self.request(ask, **fields))
        if reply.error:
            raise reply.error
        return reply.result

    def send(self, **commands):
        self.ask(Ask.SEND, commands=commands)

    def change(self, *, as_is=False, **section):
        """Change settings, and replace parts whole. None deletes."""
        description = self.description
        in_file = description.stored.in_file
        changes = [
            Change(path, value, in_file.get(path)) for path, value in by_path(section).items()
        ]
        return self.ask(Ask.CHANGE, revision=description.revision, changes=changes, as_is=as_is)

    def is_on(self, light_id):
        """Ask the bridge, which answers after it has handled all that came before."""
        self.ask(Ask.STATES)
        return self.states[-1].states[light_id]["state"] == "ON"
