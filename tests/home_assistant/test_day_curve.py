"""The Day curve blueprint, on a light with cold and warm white."""

import gc
from datetime import date, timedelta

import pytest
from homeassistant.core import CoreState
from homeassistant.helpers.sun import get_astral_event_date
from homeassistant.helpers.trace import TraceElement
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from pytest import approx

from tests.home_assistant.home import CONNECTIONS, chip_of, from_blueprint, leds, only_local

TANK, LAMP, SCALE = "light.hall_stairs", "light.hall_channel_8", "sensor.scale"
WHITES = {"type": "cwww", "channels": "0-1", "sweep": 0}
AQUARIUM = [
    {"time": "20:00:00", "brightness": 100, "kelvin": 6500},
    {"time": "08:07:00", "brightness": 0, "kelvin": 6500},
    {"time": "12:07:00", "brightness": 100},
    {"time": "01:00:00", "brightness": 0, "kelvin": 2700},
]
SHORT_DAY = [
    {"time": "08:15:00", "brightness": 0, "kelvin": 2700},
    {"time": "08:30:00", "brightness": 100, "kelvin": 6500},
    {"time": "08:45:00", "brightness": 0, "kelvin": 2700},
]
BY_THE_SUN = [
    {"sun": "sunrise", "offset": 180, "brightness": 0},
    {"sun": "sunrise", "offset": 200, "brightness": 100},
    {"sun": "sunset", "offset": -10, "brightness": 100},
    {"sun": "sunset", "offset": 10, "brightness": 0},
]
reported_or_not = pytest.mark.parametrize(
    "strip_settings",
    [WHITES | {"report_fades": True}, WHITES | {"report_fades": False}],
    ids=["reported", "unreported"],
)


@pytest.fixture(params=CONNECTIONS)
def connection(request):
    return request.param


@pytest.fixture
def expected_lingering_timers():
    # Those of the MQTT and Sun integrations.
    return True


@pytest.fixture
def strip_settings():
    return WHITES


class Day:
    """Hours count from one midnight, and so may be over 24."""

    def __init__(self, home, staircase):
        self._home, self._staircase = home, staircase
        self.date = date(2027, 1, 12)

    def _moment(self, hour, minute, second=0):
        since_midnight = timedelta(hours=hour, minutes=minute, seconds=second)
        return dt_util.start_of_local_day(self.date) + since_midnight

    def set_clock(self, *time):
        self._home.timers.set_time(self._moment(*time))

    async def begin(self, *time, points=AQUARIUM, **inputs):
        """Make the automation at that time."""
        self.set_clock(*time)
        self.automation = from_blueprint("day_curve", **{"lights": [TANK], **inputs}, points=points)
        await self._home.save_automations(self.automation)

    async def at(self, *time, step=60):
        """Let the day pass, and return the cold and the warm LED."""
        while (left := round((self._moment(*time) - dt_util.now()).total_seconds(), 3)) > 0:
            await self._home.wait(min(left, step))
        return self._staircase.leds[:2]


@pytest.fixture
async def day(home, staircase, use, hass):
    for domain in ("persistent_notification", "automation"):
        assert await async_setup_component(hass, domain, {})
    return Day(home, staircase)


@only_local
@pytest.mark.slow
async def test_it_rises_evenly_for_longer_than_one_transition_may(day):
    await day.begin(8, 0)
    assert await day.at(8, 7) == [0, 0]
    for minutes in range(4, 130, 7):
        assert await day.at(8, 7 + minutes) == approx([minutes / 240, 0], abs=0.005)


@only_local
@pytest.mark.slow
async def test_it_is_right_after_the_chips_restart_and_across_midnight(home, staircase, day):
    await day.begin(23, 20)
    await home.unload(staircase.entry)
    await day.at(23, 40)
    await home.reload(staircase.entry)
    for hour, minute, level in ((23, 40, 80 / 300), (24, 10, 50 / 300), (24, 50, 10 / 300)):
        cold, warm = await day.at(hour, minute)
        assert (warm, cold < warm) == (approx(level, abs=0.005), True)
    assert (await day.at(25, 1), home.state(TANK)) == ([0, 0], "off")


async def test_it_takes_a_change_by_hand_back_gently(staircase, day):
    await day.begin(14, 1)
    await staircase.command("stairs", brightness=51)
    levels = [(await day.at(14, minute))[0] for minute in (15, 20, 30)]
    assert levels == approx([0.2, 0.2 + 0.8 / 3, 1], abs=0.005)


@reported_or_not
@pytest.mark.slow
async def test_its_colour_fades_out_of_the_dark_and_into_it(home, day):
    await day.begin(8, 10, points=SHORT_DAY)
    assert await day.at(8, 14) == [0, 0]
    for minute, level in ((18, 0.2), (27, 0.8), (33, 0.8), (42, 0.2)):
        # The cold LED's share of the light moves in step with the brightness.
        assert await day.at(8, minute) == approx([level * level, level * (1 - level)], abs=0.01)
    assert (await day.at(8, 45), home.state(TANK)) == ([0, 0], "off")


@reported_or_not
@pytest.mark.parametrize("kelvins", [({}, {}), ({"kelvin": 6500}, {"kelvin": 2700})], ids=str)
async def test_a_dusk_ends_off_though_its_fade_has_a_moment_to_go(home, staircase, day, kelvins):
    points = [
        {"time": "08:02:00", "brightness": 100, **kelvins[0]},
        {"time": "08:04:00", "brightness": 0, **kelvins[1]},
        {"time": "20:00:00", "brightness": 0, **kelvins[1]},
    ]
    await day.begin(8, 2, 0.9, points=points)
    assert 0.2 < max(await day.at(8, 3, 0.9)) < 0.51
    # Timers wander. Here the next round comes 0.8 s before the fade's end.
    await day.at(8, 3, 59)
    home.timers.hurry(0.8)
    await day.at(8, 4, 3, step=0.25)
    assert (staircase.leds[:2], home.state(TANK)) == ([0, 0], "off")


@only_local
async def test_its_dusk_leaves_a_light_off_and_its_dawn_leaves_one_lit(staircase, day):
    await day.begin(8, 14, points=SHORT_DAY)
    await staircase.command("stairs", brightness=255)
    assert max(await day.at(8, 16)) == approx(1, abs=0.005)
    await staircase.command("stairs", "OFF")
    assert await day.at(8, 35) == [0, 0]


@only_local
async def test_a_light_that_was_lit_by_hand_at_dusk_fades_out(staircase, day):
    await day.begin(8, 44, points=[*SHORT_DAY, {"time": "09:00:00", "brightness": 0}])
    await staircase.command("stairs", brightness=255)
    assert max(await day.at(8, 50)) == approx(2 / 3, abs=0.01)


@only_local
async def test_a_points_empty_fields_are_as_if_not_given(day):
    points = [
        {"time": "08:15:00", "brightness": 0, "kelvin": None, "sun": None, "offset": None},
        {"time": "08:35:00", "brightness": 100, "kelvin": 6500, "sun": ""},
    ]
    await day.begin(8, 15, points=points)
    assert await day.at(8, 20) == approx([0.25, 0], abs=0.005)


@only_local
# On the second day, tomorrow's sunrise is an hour later by the clock.
@pytest.mark.parametrize("today", [date(2026, 12, 21), date(2027, 3, 13)], ids=str)
@pytest.mark.parametrize(
    ("event", "first", "levels"), [("sunrise", 175, [0, 0.5, 1]), ("sunset", -15, [1, 0.5, 0])]
)
@pytest.mark.slow
async def test_it_follows_the_sun(hass, day, today, event, first, levels):
    day.date = today
    # In San Diego.
    moment = dt_util.as_local(get_astral_event_date(hass, event, today))
    first += moment.hour * 60 + moment.minute
    day.set_clock(0, first)
    assert await async_setup_component(hass, "sun", {})
    await day.begin(0, first, points=BY_THE_SUN)
    seen = [max(await day.at(0, first + minutes)) for minutes in (0, 15, 30)]
    # Once the sun has risen or set, tomorrow's time stands in, which may be 2 minutes off.
    assert seen == approx(levels, abs=0.11)
    await hass.config_entries.async_unload(hass.config_entries.async_entries("sun")[0].entry_id)


@only_local
@pytest.mark.parametrize("has_sun", [False, True], ids=["no sun", "polar"])
async def test_a_sunrise_that_does_not_come_is_left_out_or_has_its_time(home, day, has_sun):
    if has_sun:
        spring = "2027-02-21T12:00:00+00:00"
        await home.set_state("sun.sun", "below_horizon", next_rising=spring, next_setting=spring)
    both = {"sun": "sunrise", "time": "08:00:00", "brightness": 0}
    await day.begin(8, 15, points=[*BY_THE_SUN, both, {"time": "09:00:00", "brightness": 80}])
    assert max(await day.at(8, 30)) == approx(0.4, abs=0.005)
    told = ["need the Sun integration" in message for message in home.notifications]
    assert told == ([] if has_sun else [True])


@only_local
async def test_an_entity_scales_it(home, staircase, day):
    await home.set_state(SCALE, "100")
    await day.begin(10, 7, scale=SCALE)
    scales = {"40": 0.2, "first_quarter": 0.25, "new_moon": 0, "250": 0.5, "-1": 0, "50": 0.25}
    for state, level in scales.items():
        await home.set_state(SCALE, state)
        assert staircase.leds[0] == approx(level, abs=0.005), state
    assert (await day.at(10, 31))[0] == approx(0.3, abs=0.005)


@pytest.mark.parametrize(
    ("connection", "state"),
    [("local", "unavailable"), ("adopted", "unknown"), ("bridged", "dim"), ("local", None)],
)
@pytest.mark.slow
async def test_the_last_scale_holds_while_there_is_none_even_through_a_night(
    home, staircase, day, state
):
    await home.set_state(SCALE, "30")
    points = [
        {"time": f"08:{minute}:00", "brightness": brightness, "kelvin": 6500}
        for minute, brightness in (("00", 100), (20, 100), (25, 0), (35, 0), (40, 100))
    ]
    await day.begin(8, 10, points=points, scale=SCALE)
    if state:
        await home.set_state(SCALE, state)
    else:
        home.hass.states.async_remove(SCALE)
    seen = [(await day.at(8, minute))[0] for minute in range(11, 48)]
    assert seen[:10] + seen[-8:] == approx([0.3] * 18, abs=0.005)
    assert (min(seen), max(seen)) == approx((0, 0.3), abs=0.005)
    await home.set_state(SCALE, "50")
    assert (staircase.leds[0], home.notifications) == (approx(0.5, abs=0.005), [])


async def test_with_no_scale_yet_it_makes_nothing_brighter_and_says_so(home, staircase, day):
    await home.set_state(SCALE, "unavailable")
    await staircase.command("stairs", brightness=51, color_temp_kelvin=6500)
    points = [
        {"time": f"08:{minute}:00", "brightness": brightness}
        for minute, brightness in (("00", 100), (20, 100), (25, 0), (35, 0), (40, 100))
    ]
    await day.begin(8, 10, points=points, scale=SCALE)
    seen = [(await day.at(8, minute))[0] for minute in (10, 20, 26, 46)]
    assert seen == approx([0.2, 0.2, 0, 0], abs=0.005)
    (message,) = home.notifications
    assert f"{SCALE} has no value" in message
    await home.set_state(SCALE, "30")
    assert (staircase.leds[0], home.notifications) == (approx(0.3, abs=0.005), [])


@only_local
async def test_with_no_scale_yet_it_still_dims_to_the_moonlight(home, staircase, day):
    await home.set_state(SCALE, "unavailable")
    await staircase.command("stairs", brightness=255, color_temp_kelvin=6500)
    points = [
        {"time": f"08:{minute}:00", "brightness": brightness}
        for minute, brightness in (("00", 100), (20, 100), (25, 2), (55, 2))
    ]
    await day.begin(8, 10, points=points, scale=SCALE)
    assert (await day.at(8, 27))[0] == approx(0.02, abs=0.005)


@only_local
async def test_it_ends_when_it_is_turned_off_without_stopping_its_actions(home, staircase, day):
    await day.begin(14, 1)
    await home.call("automation.turn_off", "all", stop_actions=False)
    await staircase.command("stairs", "OFF")
    assert (await day.at(14, 31))[0] == 0


@pytest.mark.parametrize(
    ("connection", "loaded", "set_to", "level"),
    [
        *((front, (3, 0), (14, 13), 1) for front in CONNECTIONS),
        ("local", (3, 0), (14, 14), 1),
        ("local", (14, 13), (3, 0), 0),
        ("local", (10, 0), (10, 12), 126 / 240),
    ],
)
async def test_it_is_at_the_curve_a_minute_after_the_clock_was_set(
    home, staircase, day, loaded, set_to, level
):
    await day.begin(*loaded)
    day.set_clock(*set_to)
    await home.wait(60)
    assert staircase.leds[0] == approx(level, abs=0.005)


@only_local
async def test_it_is_at_the_curve_when_turned_on_again_or_run_by_hand(home, staircase, day):
    await day.begin(14, 1)
    await home.call("automation.turn_off", "all")
    await staircase.command("stairs", brightness=51)
    await day.at(14, 3)
    await home.call("automation.turn_on", "all")
    assert (await day.at(14, 4, 2, step=2))[0] == 1
    await staircase.command("stairs", brightness=51)
    await home.call("automation.trigger", "all")
    await home.wait(0)
    assert staircase.leds[0] == 1
    (automation,) = home.hass.states.async_all("automation")
    assert automation.attributes["current"] == 1


@only_local
async def test_its_endless_run_does_not_fill_the_memory(home, day):
    await home.set_state(SCALE, "0")
    await day.begin(14, 1, scale=SCALE)
    kept = []
    for _ in range(2):
        # Each new scale takes a round through all its steps. A trace keeps the last 20 of each.
        for percent in range(1, 26):
            await home.set_state(SCALE, str(percent))
        gc.collect()
        kept.append(sum(isinstance(thing, TraceElement) for thing in gc.get_objects()))
    assert 0 < kept[1] <= kept[0]


@only_local
async def test_it_does_not_hold_up_home_assistants_stop(hass, home, day):
    await day.begin(14, 1)
    await day.at(14, 2, 58)
    hass.bus.async_fire("homeassistant_stop")
    await home.wait(0)
    await day.at(14, 3, 5, step=1)
    assert [state.attributes["current"] for state in hass.states.async_all("automation")] == [0]


@only_local
@pytest.mark.parametrize("grouped", [False, True])
async def test_a_change_by_hand_outlasts_reloads_but_not_a_new_curve(home, staircase, day, grouped):
    await home.light_group("All", [TANK])
    await day.begin(14, 1, lights=["light.all" if grouped else TANK])
    await staircase.command("stairs", brightness=51)
    await day.at(14, 2)
    other = {"id": "other", "triggers": [], "actions": []}
    await home.save_automations(day.automation, other, id="other")
    await home.save_automations(day.automation, other)
    await home.reload(staircase.entry)
    assert (await day.at(14, 3))[0] == approx(0.2, abs=0.005)
    await day.begin(14, 3, points=[{"time": "12:00:00", "brightness": 60}])
    assert staircase.leds[0] == approx(0.6, abs=0.005)


@only_local
async def test_a_light_that_was_disabled_for_a_while_is_back_on_the_curve(home, staircase, day):
    await day.begin(14, 1)
    await staircase.command("stairs", brightness=51)
    await day.at(14, 2)
    await home.unload(staircase.entry)
    await day.at(14, 3)
    await home.reload(staircase.entry)
    assert staircase.leds[0] == 1


@only_local
@pytest.mark.parametrize("late", [False, True])
async def test_it_is_right_at_the_start_even_if_its_light_loads_late(
    hass, home, staircase, day, late
):
    if late:
        await home.unload(staircase.entry)
    hass.set_state(CoreState.not_running)
    await day.begin(14, 1, lights=[LAMP])
    assert staircase.leds[8] == 0
    await hass.async_start()
    await home.wait(0)
    if late:
        await home.reload(staircase.entry)
    assert (staircase.leds[8], home.notifications) == (1, [])


@only_local
@pytest.mark.parametrize("grouped", [False, True])
async def test_all_lights_of_a_chip_that_comes_back_are_on_the_curve(home, staircase, day, grouped):
    shelf = await home.add("lp3943")
    lights = [LAMP, *(f"light.shelf_channel_{channel}" for channel in range(16))]
    await home.light_group("All", lights)
    chip_of(shelf).power_off()
    await home.wait(5)
    await day.begin(14, 1, lights=["light.all"] if grouped else lights)
    assert (home.state(lights[1]), staircase.leds[8]) == ("unavailable", 1)
    await staircase.command("ch8", brightness=51)
    chip_of(shelf).power_on()
    await home.wait(5)
    assert (leds(shelf), staircase.leds[8]) == ([1] * 16, approx(0.2, abs=0.005))


@only_local
async def test_it_goes_on_after_a_chip_did_not_answer(home, staircase, day):
    shelf = await home.add("lp3943")
    await home.set_state(SCALE, "100")
    await day.begin(14, 1, lights=[LAMP, "light.shelf_channel_0"], scale=SCALE)
    chip_of(shelf).power_off()
    await home.set_state(SCALE, "30")
    await home.wait(5, step=0.5)
    await home.set_state(SCALE, "unavailable")
    await day.at(14, 20)
    assert (staircase.leds[8], home.notifications) == (approx(0.3, abs=0.005), [])


async def test_it_takes_a_light_group(home, staircase, day):
    await home.light_group("Both", [LAMP, "light.hall_channel_9"])
    await home.set_state(SCALE, "100")
    flat = [{"time": "12:00:00", "brightness": 80}]
    await day.begin(8, 0, lights=["light.both"], points=flat, scale=SCALE)
    await home.set_state(SCALE, "50")
    assert staircase.leds[8:11] == approx([0.4, 0.4, 0], abs=0.005)


@only_local
@pytest.mark.parametrize(
    ("inputs", "words", "level"),
    [
        ({"lights": [TANK, "light.gone"]}, "light.gone does not exist", 1),
        ({"points": [*AQUARIUM, {"brightness": 5}]}, "neither a time nor sunrise or sunset", 1),
        ({"points": []}, "no set point", 0),
    ],
)
async def test_what_it_cannot_follow_is_reported(home, staircase, day, inputs, words, level):
    await day.begin(14, 1, **inputs)
    (message,) = home.notifications
    assert (words in message, staircase.leds[0]) == (True, level)
