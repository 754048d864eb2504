"""Automations that were saved from the blueprints of 0.3.0 do with today's what they did then."""

import shutil

import pytest
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from pytest import approx

from custom_components.ti_led.blueprints import SHIPPED
from tests.home_assistant.home import from_blueprint, only_local
from tests.support.daemon import ROOT

STRIP, LAMP = "light.hall_stairs", "light.hall_channel_8"
SENSOR, TANK = "binary_sensor.motion", "sensor.tank"
# All that the card stores.
STAIRS = {"strip": STRIP, "start_sensor": SENSOR, "end_sensor": "binary_sensor.top"}
DOORBELL = {"event": [{"trigger": "state", "entity_id": [SENSOR]}], "lights": {"entity_id": LAMP}}
# In the editor, the time stayed when the sun was chosen, and a cleared field could be null.
POINTS = [
    {"time": "08:00:00", "brightness": 0, "sun": None, "offset": None, "kelvin": None},
    {"time": "18:00:00", "sun": "sunrise", "offset": -30, "brightness": 100},
    {"sun": "sunset", "brightness": 100, "kelvin": 6500},
    {"time": "22:00", "brightness": 0},
]
pytestmark = only_local


@pytest.fixture(params=["0.3.0", "today"])
async def load(request, home, staircase, hass, tmp_path):
    """Loads an automation at 09:00, with the strip and the lamp left off at 20 %."""
    released = ROOT / "tests/fixtures/0.3.0/blueprints"
    folder = tmp_path / "blueprints/automation/ti_led"
    shutil.copytree(SHIPPED if request.param == "today" else released, folder)
    hass.config.config_dir = str(tmp_path)
    for domain in ("persistent_notification", "automation"):
        assert await async_setup_component(hass, domain, {})
    for light in ("stairs", "ch8"):
        await staircase.command(light, brightness=51)
        await staircase.command(light, "OFF")
    await home.set_state(SENSOR, "off")

    async def save(name, **inputs):
        await home.save_automations(from_blueprint(name, **inputs))
        assert [state.state for state in hass.states.async_all("automation")] == ["on"]

    home.timers.set_time(dt_util.start_of_local_day().replace(hour=9))
    return save


@pytest.mark.parametrize(
    ("inputs", "level"),
    [
        ({"brightness": 0}, 0.2),
        ({"brightness": None}, 0.2),
        ({"brightness": 60, "hold": 20, "transition": None, "only_if": [], "topic": ""}, 0.6),
        ({"brightness": 60, "transition": 0.5, "only_if": None}, 0.6),
    ],
    ids=str,
)
async def test_stairs(home, staircase, load, inputs, level):
    await load("stairs", **STAIRS, **inputs)
    for state in ("on", "off"):
        await home.set_state(SENSOR, state)
    await home.wait(5)
    assert staircase.leds[:8] == approx([level] * 8, abs=0.005)
    await home.wait(30, step=10)
    assert staircase.steps == "........"


@pytest.mark.parametrize("inputs", [{}, {"scale": []}, {"scale": TANK}], ids=str)
async def test_day_curve(home, staircase, load, inputs):
    times = {"next_rising": 10.5, "next_setting": 19}
    midnight = dt_util.start_of_local_day().timestamp()
    sun = {key: str(dt_util.utc_from_timestamp(midnight + at * 3600)) for key, at in times.items()}
    await home.set_state("sun.sun", "below_horizon", **sun)
    await home.set_state(TANK, "100")
    await load("day_curve", lights=[LAMP], points=POINTS, **inputs)
    assert staircase.leds[8] == approx(0.5, abs=0.005)
    await home.wait(30 * 60, step=60)
    assert (staircase.leds[8], home.notifications) == (approx(0.75, abs=0.01), [])


@pytest.mark.parametrize("level", [STRIP, "number.hall_stairs_level"])
async def test_gauge(home, staircase, load, level):
    await staircase.command("stairs", brightness=255)
    await load("gauge", sensor=TANK, level=level, low=10, high=50)
    await home.set_state(TANK, "30")
    await home.wait(5)
    assert staircase.steps == "####...."


async def test_hold_to_dim(home, staircase, load):
    await load("hold_to_dim", button=SENSOR, light=LAMP, topic="", press_events=["single"])
    await home.set_state(SENSOR, "on")
    await home.wait(2.4, step=0.2)
    await home.set_state(SENSOR, "off")
    await home.wait(2)
    assert staircase.leds[8] == approx(0.5, abs=0.01)


@pytest.mark.parametrize(
    ("inputs", "level"),
    [({}, 1), ({"brightness": 0, "color": [0, 0, 0]}, 0.2), ({"color": None, "count": 1}, 1)],
    ids=str,
)
async def test_blink(home, staircase, load, inputs, level):
    await load("blink_on_event", **DOORBELL, **inputs)
    await home.set_state(SENSOR, "on")
    await home.wait(0.1)
    assert staircase.leds[8] == approx(level, abs=0.005)
    await home.wait(2)
    assert staircase.leds[8] == 0


async def test_notify(home, staircase, load):
    words = "{{ message }} {{ channels }} {{ trigger.entity_id }}"
    notify = [{"action": "persistent_notification.create", "data": {"message": words}}]
    await load("notify_on_led_fault", sensors=["binary_sensor.hall_led_fault"], notify=notify)
    await staircase.command("ch8", brightness=255)
    staircase.chip.open_leds = {8}
    await home.wait(6)
    assert home.notifications == [
        "Hall LED fault: open LED on channel 8. [8] binary_sensor.hall_led_fault"
    ]
