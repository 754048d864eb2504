"""Our lights beside an imitation of the Adaptive Lighting integration."""

from datetime import timedelta

import pytest
import yaml
from homeassistant.const import EVENT_CALL_SERVICE, EVENT_STATE_CHANGED
from homeassistant.core import Context, callback
from homeassistant.helpers.event import async_track_time_interval
from pytest import approx

from tests.home_assistant.home import CONNECTIONS
from tests.support.docs import examples, section

BUTTON, LAMP = "binary_sensor.button", "light.hall_channel_8"
ADAPTED = 204
BRIGHTNESS_KEYS = {"brightness", "brightness_pct", "brightness_step", "brightness_step_pct"}


class AdaptiveLighting:
    """How it treats one light's brightness, with its default options.

    It adapts a light that `light.turn_on` or `toggle` turns on, and from then on takes that call's
    context for its own. It adapts again every 90 s. It stops, until the light is off, if another
    `light.turn_on` has a brightness, or if anything else turned the light on.
    """

    def __init__(self, hass, light, adapt_only_on_bare_turn_on=False):
        self._hass, self._light, self._only_bare = hass, light, adapt_only_on_bare_turn_on
        self._own_contexts, self._turn_on, self._manual = set(), None, False
        hass.bus.async_listen(EVENT_CALL_SERVICE, self._called)
        hass.bus.async_listen(EVENT_STATE_CHANGED, self._changed)
        async_track_time_interval(hass, self._interval, timedelta(seconds=90))

    @property
    def _is_on(self):
        return self._hass.states.is_state(self._light, "on")

    @callback
    def _called(self, event):
        action, data = (event.data["domain"], event.data["service"]), event.data["service_data"]
        turns_on = action == ("light", "turn_on") or (
            action == ("light", "toggle") and not self._is_on
        )
        if not turns_on or self._light not in data["entity_id"]:
            return
        self._turn_on = event
        is_foreign = event.context.id not in self._own_contexts
        if is_foreign and BRIGHTNESS_KEYS & data.keys() and (self._is_on or self._only_bare):
            self._manual = True

    @callback
    def _changed(self, event):
        old, new = event.data["old_state"], event.data["new_state"]
        if event.data["entity_id"] != self._light or old.state == new.state:
            return
        if new.state == "off":
            self._manual = False
        elif self._turn_on and self._turn_on.context.id == event.context.id:
            self._own_contexts.add(event.context.id)
            self._adapt(transition=1)
        else:
            self._manual = True

    @callback
    def _interval(self, _now):
        self._adapt(transition=45)

    def _adapt(self, transition):
        if self._is_on and not self._manual:
            context = Context()
            self._own_contexts.add(context.id)
            data = {"entity_id": [self._light], "brightness": ADAPTED, "transition": transition}
            call = self._hass.services.async_call("light", "turn_on", data, context=context)
            self._hass.async_create_task(call)


@pytest.fixture(params=CONNECTIONS)
def connection(request):
    return request.param


@pytest.fixture
def expected_lingering_timers():
    return True


@pytest.fixture
async def press(home, staircase, use):
    AdaptiveLighting(home.hass, LAMP)
    await home.set_state(BUTTON, "off")
    await use("hold_to_dim", button=BUTTON, light=LAMP)

    async def press_for(seconds, then):
        await home.set_state(BUTTON, "on")
        await home.wait(seconds, step=0.2)
        await home.set_state(BUTTON, "off")
        await home.wait(then, step=then / 4)
        return staircase.leds[8] * 255

    return press_for


# Soon after the press, or so that an adaptation is due during the hold.
@pytest.mark.parametrize("pause", [2, 88], ids="after {} s".format)
async def test_a_light_stays_where_a_hold_left_it(press, pause):
    assert await press(0.2, then=pause) == approx(ADAPTED, abs=1)
    # 2.2 s of dimming, at 254 in 4 s.
    assert await press(2.6, then=200) == approx(ADAPTED - 140, abs=2)
    assert await press(0.2, then=2) == 0
    assert await press(0.2, then=2) == approx(ADAPTED, abs=1)


async def test_a_light_that_a_hold_turned_on_stays_there(press):
    assert await press(1.4, then=200) == approx(64, abs=2)


@pytest.mark.parametrize(("only_bare", "low", "high"), [(False, 0.79, 0.81), (True, 0, 0.01)])
async def test_the_manuals_wake_up_light_needs_the_option_that_it_names(
    home, staircase, only_bare, low, high
):
    assert "`adapt_only_on_bare_turn_on`" in section("automations.md", "Adaptive Lighting")
    (wake_up,) = (yaml.safe_load(text) for text in examples("yaml") if "alias: Wake up" in text)
    AdaptiveLighting(home.hass, LAMP, adapt_only_on_bare_turn_on=only_bare)
    (step,) = wake_up["actions"]
    await home.call(step["action"], LAMP, **step["data"])
    await home.wait(0)
    await home.wait(2, step=1)
    assert low < staircase.leds[8] < high
    await home.wait(1200, step=300)
    assert staircase.leds[8] == approx(1 if only_bare else 0.8, abs=0.005)
