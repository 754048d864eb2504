"""The blueprints that serve local and bridged lights alike."""

from datetime import UTC, datetime

import pytest
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from pytest import approx
from pytest_homeassistant_custom_component.common import async_capture_events

from tests.home_assistant.home import CONNECTIONS, from_blueprint, only_bridged, only_local

BOTTOM, TOP, BUTTON = (f"binary_sensor.{name}" for name in ("bottom", "top", "button"))
LAMP, STRIP, REMOTE = "light.hall_channel_8", "light.hall_stairs", "event.remote"
NIGHT = [{"condition": "state", "entity_id": "sun.sun", "state": "below_horizon"}]


@pytest.fixture(params=CONNECTIONS)
def connection(request):
    return request.param


@pytest.fixture
def expected_lingering_timers():
    # The MQTT integration's own.
    return True


@pytest.fixture
def stairs(home, staircase, use):
    async def set_up(**inputs):
        for sensor in (BOTTOM, TOP):
            await home.set_state(sensor, "off")
        sensors = {"start_sensor": BOTTOM, "end_sensor": TOP}
        usual = {"hold": 10, "transition": 0.2}
        await use("stairs", **sensors | {"strip": STRIP} | usual | inputs)

    return set_up


async def pass_by(home, sensor):
    await home.set_state(sensor, "on")
    await home.set_state(sensor, "off")


@pytest.mark.parametrize(("enter", "leave", "way"), [(BOTTOM, TOP, 1), (TOP, BOTTOM, -1)])
async def test_the_stairs_light_ahead_of_a_walker_and_go_off_behind(
    home, staircase, stairs, enter, leave, way
):
    await stairs()
    await pass_by(home, enter)
    await home.wait(1.25, step=0.25)
    assert staircase.steps[::way] == "###....."
    await home.wait(4, step=0.5)
    await pass_by(home, leave)
    await home.wait(9.5, step=0.5)
    assert staircase.steps == "########"
    await home.wait(1.75, step=0.25)
    assert staircase.steps[::way] == "...#####"
    await home.wait(3, step=0.5)
    assert (staircase.steps, home.state("light.hall_stairs")) == ("........", "off")


async def test_two_people_light_the_stairs_from_both_ends(home, staircase, stairs):
    await stairs()
    await home.set_state(BOTTOM, "on")
    await home.wait(0.5)
    await home.set_state(TOP, "on")
    await home.wait(0.75, step=0.25)
    assert staircase.steps == "###...##"
    # One stands there for three times the hold.
    await home.set_state(BOTTOM, "off")
    await home.wait(1, step=0.5)
    for _ in range(30):
        await home.wait(1)
        assert staircase.steps == "########"
    await home.set_state(TOP, "off")
    await home.wait(9, step=1)
    assert staircase.steps == "########"
    await home.wait(5, step=1)
    assert staircase.steps == "........"


async def test_the_stairs_heed_a_condition_and_the_wall_switch(home, staircase, stairs):
    await stairs(only_if=NIGHT, brightness=20)
    await home.set_state("sun.sun", "above_horizon")
    await pass_by(home, TOP)
    await home.wait(1, step=0.5)
    assert staircase.steps == "........"
    await home.set_state("sun.sun", "below_horizon")
    await home.set_state(TOP, "on")
    await home.wait(4, step=1)
    assert staircase.leds[:8] == approx([0.2] * 8)
    await home.call("light.turn_off", "light.hall_stairs")
    await home.wait(0)
    await home.wait(8, step=1)
    assert staircase.steps == "........"


@pytest.mark.parametrize("before", ["unused", "someone passed", "someone stands there"])
async def test_the_stairs_leave_a_strip_lit_by_hand_alone_against_the_condition(
    home, staircase, stairs, before
):
    await stairs(only_if=NIGHT, brightness=20)
    await home.set_state("sun.sun", "below_horizon")
    if before != "unused":
        await home.set_state(BOTTOM, "on")
    if before == "someone passed":
        await home.set_state(BOTTOM, "off")
    await home.set_state("sun.sun", "above_horizon")
    for action, fields in (("turn_off", {}), ("turn_on", {"brightness": 255})):
        await home.call(f"light.{action}", "light.hall_stairs", **fields)
        await home.wait(0)
    await pass_by(home, TOP)
    await home.wait(20, step=2)
    assert staircase.steps == "########"


async def test_motion_prolongs_the_stairs_own_hold_against_the_condition(home, staircase, stairs):
    await stairs(only_if=NIGHT)
    await home.set_state("sun.sun", "below_horizon")
    await pass_by(home, BOTTOM)
    await home.set_state("sun.sun", "above_horizon")
    # More walkers within one hold than the automation may have runs.
    for _ in range(25):
        await pass_by(home, TOP)
    for sensor in (TOP, BOTTOM, BOTTOM):
        await home.wait(8, step=2)
        await pass_by(home, sensor)
        assert staircase.steps == "########"
    await home.wait(14, step=2)
    await pass_by(home, TOP)
    await home.wait(1, step=0.5)
    assert staircase.steps == "........"


@pytest.mark.parametrize("strip_settings", [{"transition": 1}])
@pytest.mark.parametrize(("inputs", "first_step"), [({}, 0.25), ({"transition": 0}, 1)])
async def test_the_stairs_fade_as_the_strip_does_unless_told(
    home, staircase, use, inputs, first_step
):
    sensors = {"start_sensor": BOTTOM, "end_sensor": TOP}
    await use("stairs", strip="light.hall_stairs", **sensors, **inputs)
    await pass_by(home, BOTTOM)
    await home.wait(0.25)
    assert staircase.leds[0] == approx(first_step, abs=0.01)


async def film(home, staircase, seconds):
    frames = []
    for _ in range(seconds * 2):
        await home.wait(0.5)
        frames.append(staircase.leds[:8])
    return frames


async def test_the_stairs_do_not_dim_a_strip_that_was_lit_by_hand(home, staircase, stairs):
    await stairs(brightness=10, hold=2)
    await staircase.command("stairs", brightness=255)
    await home.wait(4)
    await pass_by(home, BOTTOM)
    assert await film(home, staircase, 8) == [[1] * 8] * 16
    assert home.state(STRIP) == "on"


@pytest.mark.parametrize(
    ("command", "before"),
    [({"brightness": 51}, [0.2] * 8), ({"pixels": [51, *[0] * 6, 51]}, [0.2, *[0] * 6, 0.2])],
    ids=["glow", "picture"],
)
async def test_the_stairs_sweep_up_from_what_they_show_and_back(
    home, staircase, stairs, command, before
):
    await stairs(brightness=100, hold=5)
    await staircase.command("stairs", **command)
    await home.wait(4)
    await pass_by(home, BOTTOM)
    frames = await film(home, staircase, 10)
    # Steps start half a second apart, and the hold ends at 5 s.
    assert frames[2] == approx([1] * 3 + before[3:], abs=0.01)
    assert frames[8] == approx([1] * 8)
    assert frames[12] == approx(before[:3] + [1] * 5, abs=0.01)
    assert frames[-1] == approx(before, abs=0.01)
    assert all(now > was - 0.01 for frame in frames for now, was in zip(frame, before, strict=True))


@pytest.mark.parametrize("after_the_glow", ["OFF", "ON"])
async def test_by_default_a_walker_gets_full_light_after_a_dim_glow(
    home, staircase, use, after_the_glow
):
    await staircase.command("stairs", brightness=5)
    await staircase.command("stairs", after_the_glow)
    await home.wait(4)
    before = staircase.leds[:8]
    sensors = {"start_sensor": BOTTOM, "end_sensor": TOP}
    await use("stairs", strip=STRIP, topic=staircase.topic("stairs"), **sensors)
    await pass_by(home, BOTTOM)
    await home.wait(5)
    assert staircase.leds[:8] == [1] * 8
    await home.wait(30, step=10)
    assert staircase.leds[:8] == before


@only_local
async def test_at_brightness_0_the_stairs_keep_a_plain_glow_as_the_input_says(
    home, staircase, stairs
):
    await stairs(hold=2, brightness=0)
    await staircase.command("stairs", brightness=51)
    await home.wait(4)
    await pass_by(home, BOTTOM)
    assert await film(home, staircase, 7) == [approx([0.2] * 8, abs=0.001)] * 14


async def test_a_second_walker_does_not_make_the_stairs_forget_their_glow(home, staircase, stairs):
    await stairs(brightness=100, hold=4)
    await staircase.command("stairs", brightness=51)
    await home.wait(4)
    await home.set_state(BOTTOM, "on")
    await home.wait(1, step=0.5)
    await pass_by(home, TOP)
    await home.wait(6, step=1)
    await home.set_state(BOTTOM, "off")
    assert staircase.steps == "########"
    await home.wait(9, step=1)
    assert staircase.leds[:8] == approx([0.2] * 8)


async def nested_group(home, *members):
    await home.light_group("Inner", list(members))
    await home.light_group("Outer", ["light.inner"])
    return "light.outer"


async def test_the_stairs_take_a_light_group(home, staircase, stairs):
    await stairs(strip=await nested_group(home, STRIP, LAMP), hold=4)
    await home.set_state(TOP, "on")
    await home.wait(1.25, step=0.25)
    assert (staircase.steps, staircase.leds[8]) == (".....###", 1)
    await home.wait(8, step=1)
    await home.set_state(TOP, "off")
    assert (staircase.steps, staircase.leds[8]) == ("########", 1)
    await home.wait(9, step=1)
    assert (staircase.steps, staircase.leds[8]) == ("........", 0)


@pytest.mark.parametrize(
    ("connection", "way"),
    [("local", "group"), ("adopted", "strip"), ("local", "renamed"), ("bridged", "renamed")],
)
async def test_the_gauge_finds_the_level_of_a_strip(home, staircase, use, way):
    strip = await nested_group(home, STRIP, LAMP) if way == "group" else STRIP
    await staircase.command("stairs", state="ON")
    if way == "renamed":
        strip = "light.tank"
        er.async_get(home.hass).async_update_entity(STRIP, new_entity_id=strip)
        await home.wait(0)
    await use("gauge", sensor="sensor.tank", level=strip)
    await home.set_state("sensor.tank", "25")
    await home.wait(5)
    assert staircase.steps == "##......"


def rename(home, entity_id, name):
    """Give an entity another name and ID, as its settings dialog does."""
    new_id = f"{entity_id.partition('.')[0]}.{name.lower()}"
    er.async_get(home.hass).async_update_entity(entity_id, name=name, new_entity_id=new_id)
    return new_id


async def new_gauge(home, use, strip):
    await home.wait(0)
    await use("gauge", sensor="sensor.tank", level=strip)
    await home.set_state("sensor.tank", "25")
    await home.wait(5)


# The name of the second begins with that of the first.
two_strips = pytest.mark.parametrize(
    "strip_settings", [{"beside": {"stairs_top": {"channels": "10-13"}}}], ids=["two strips"]
)


@two_strips
@pytest.mark.parametrize("renamed", [STRIP, "number.hall_stairs_level", f"{STRIP}_top"])
async def test_the_gauge_follows_its_own_strip_whatever_was_renamed(home, staircase, use, renamed):
    await staircase.command("stairs_top", brightness=255)
    new_id = rename(home, renamed, "Cistern")
    await new_gauge(home, use, new_id if renamed == STRIP else STRIP)
    assert (staircase.steps, staircase.leds[10:14]) == ("##......", [1] * 4)
    assert home.notifications == []


@only_bridged
@two_strips
async def test_the_gauge_does_not_guess_between_two_renamed_strips(home, staircase, use):
    await staircase.command("stairs_top", brightness=255)
    rename(home, f"{STRIP}_top", "Cellar")
    await new_gauge(home, use, rename(home, STRIP, "Cistern"))
    assert (staircase.steps, staircase.leds[10:14]) == ("........", [1] * 4)
    (message,) = home.notifications
    assert "its number called Level" in message


@pytest.mark.parametrize(
    ("light", "words"), [(LAMP, "is not a strip"), ("light.gone", "does not exist")]
)
async def test_a_gauge_on_what_is_no_strip_says_so(home, staircase, use, light, words):
    await staircase.command("stairs", brightness=255)
    await new_gauge(home, use, light)
    (message,) = home.notifications
    assert f"{light} {words}" in message
    assert staircase.leds[:9] == [1] * 8 + [0]


@only_local
async def test_a_gauge_waits_quietly_for_a_strip_that_is_away(home, staircase, use):
    await staircase.command("stairs", brightness=255)
    await home.unload(staircase.entry)
    await new_gauge(home, use, STRIP)
    assert await home.hass.config_entries.async_setup(staircase.entry.entry_id)
    await home.wait(5, step=1)
    assert (staircase.steps, home.notifications) == ("##......", [])


@pytest.mark.parametrize("chosen", [STRIP, "number.hall_stairs_level"])
async def test_a_gauge_turns_its_strip_on_when_it_is_saved_and_only_then(
    home, staircase, use, chosen
):
    await new_gauge(home, use, chosen)
    assert staircase.steps == "##......"
    await staircase.command("stairs", "OFF")
    await home.set_state("sensor.tank", "50")
    await home.wait(5)
    assert staircase.steps == "........"
    await home.save_automations(
        from_blueprint("gauge", sensor="sensor.tank", level=chosen, high=80)
    )
    await home.wait(5)
    assert staircase.steps == "#####..."


async def test_notify_tells_of_each_further_open_led_and_not_of_a_mended_one(home, staircase, use):
    await staircase.command("stairs", brightness=255)
    await use("notify_on_led_fault", sensors=["binary_sensor.hall_led_fault"])
    for open_leds in ({5}, {5}, {5, 6}, {6}):
        staircase.chip.open_leds = open_leds
        await home.wait(12, step=6)
    assert home.notifications == [
        f"Hall LED fault: open LED on channel {channels}." for channels in ("5", "5, 6")
    ]


@pytest.mark.parametrize("strip_settings", [{"type": "rgb", "channels": "0-2", "sweep": 0}])
@pytest.mark.parametrize("by", ["entity_id", "area_id"])
async def test_blink_counts_in_colour_or_without_and_goes_back(home, staircase, use, by):
    await staircase.command("stairs", brightness=51, rgb_color=[0, 0, 255])
    lights = {"lights": {"entity_id": [STRIP, LAMP]}}
    if by == "area_id":
        area = ar.async_get(home.hass).async_create("Hall")
        for light in (STRIP, LAMP):
            device_id = er.async_get(home.hass).async_get(light).device_id
            dr.async_get(home.hass).async_update_device(device_id, area_id=area.id)
        lights = {"lights": {"area_id": area.id}}
    doorbell = [{"trigger": "state", "entity_id": BUTTON}]
    await use("blink_on_event", event=doorbell, color=[255, 0, 0], count=2, period=1, **lights)
    await home.set_state(BUTTON, "on")
    await home.wait(0.25)
    frames = []
    for _ in range(6):
        frames.append([round(led, 2) for led in (*staircase.leds[:3], staircase.leds[8])])
        await home.wait(0.5)
    assert frames == [[1, 0, 0, 1], [0] * 4] * 2 + [[0, 0, 0.2, 0]] * 2


@pytest.mark.parametrize(
    ("low", "high", "bars"),
    [(10, 50, [0, 2.5, 8, 0]), (50, 10, [8, 5.5, 0, 0]), (20, 20, [0, 8, 8, 0])],
)
async def test_the_gauge(home, staircase, use, low, high, bars):
    await use("gauge", sensor="sensor.tank", level="number.hall_stairs_level", low=low, high=high)
    await home.call("light.turn_on", "light.hall_stairs")
    await home.wait(0)
    for value, bar in zip(("-3", "22.5", "900", "unavailable"), bars, strict=True):
        await home.set_state("sensor.tank", value)
        await home.wait(5)
        assert staircase.leds[:8] == approx([min(max(bar - at, 0), 1) for at in range(8)], abs=0.01)


@pytest.fixture
def dimmed():
    """The ID of the light that the button works."""
    return "ch8"


@pytest.fixture
async def press(home, staircase, use, dimmed):
    await home.set_state(BUTTON, "off")
    light = {"ch8": LAMP, "stairs": STRIP}.get(dimmed) or await nested_group(home, LAMP)
    await use("hold_to_dim", button=BUTTON, light=light, seconds=4)

    async def press_for(seconds, then=1):
        await home.set_state(BUTTON, "on")
        await home.wait(seconds, step=0.2)
        await home.set_state(BUTTON, "off")
        await home.wait(then, step=1)
        return staircase.leds[0 if dimmed == "stairs" else 8]

    return press_for


async def test_a_press_toggles_and_each_hold_dims_the_other_way(home, press):
    # The first 0.4 s of a hold tell it from a press.
    assert await press(0.2) == 1
    assert await press(1.4) == approx(0.75, abs=0.01)
    assert await press(0.8, then=6) == approx(0.85, abs=0.01)
    assert await press(5) == approx(1 / 255, abs=0.001)
    assert await press(0.2) == 0
    assert await press(2.4) == approx(0.5, abs=0.01)
    assert home.attributes(LAMP)["brightness"] == approx(128, abs=1)


@only_local
async def test_a_hold_leaves_a_groups_dark_and_foreign_members_alone(home, staircase, use):
    await home.set_state(
        "light.foreign", "on", brightness=255, supported_color_modes=["brightness"]
    )
    await home.light_group("All", [LAMP, "light.hall_channel_9", "light.foreign"])
    await staircase.command("ch8", brightness=255)
    await home.set_state(BUTTON, "off")
    await use("hold_to_dim", button=BUTTON, light="light.all")
    calls = async_capture_events(home.hass, "call_service")
    await home.set_state(BUTTON, "on")
    await home.wait(1.4, step=0.2)
    assert staircase.leds[8:10] == approx([0.75, 0], abs=0.01)
    assert "light.foreign" not in str([call.data for call in calls])


@pytest.mark.parametrize("dimmed", ["group"])
async def test_a_button_works_a_light_group(press):
    assert await press(0.2) == 1
    assert await press(1.4) == approx(0.75, abs=0.01)


@pytest.mark.parametrize("dimmed", ["stairs"])
@pytest.mark.parametrize(
    ("strip_settings", "after_the_hold"),
    # A light that does not report its fade says that it is off already, so the hold goes up.
    [({"sweep": 0, "report_fades": True}, 0.65), ({"sweep": 0, "report_fades": False}, 0.85)],
    ids=["reported", "unreported"],
)
async def test_a_hold_in_a_long_fade_to_off_starts_from_what_is_seen(
    home, staircase, press, after_the_hold
):
    await staircase.command("stairs", brightness=255)
    await staircase.command("stairs", state="OFF", transition=600)
    await home.wait(150, step=30)
    assert staircase.leds[0] == approx(0.75, abs=0.01)
    assert await press(0.8, then=3) == approx(after_the_hold, abs=0.01)


@pytest.fixture
def remote(home, staircase, use):
    async def set_up(**inputs):
        await home.set_state(REMOTE, "unknown")
        await use("hold_to_dim", button=REMOTE, light=LAMP, topic=staircase.topic("ch8"), **inputs)

    return set_up


async def send(home, staircase, *script, **attributes):
    """Let the remote send each event, and wait for each number of seconds."""
    for item in script:
        if isinstance(item, str):
            await home.wait(0.002)
            time = datetime.fromtimestamp(home.clock.now(), UTC)
            await home.set_state(
                REMOTE, time.isoformat(timespec="milliseconds"), event_type=item, **attributes
            )
        else:
            await home.wait(item)
    return staircase.leds[8]


@pytest.mark.parametrize(
    ("connection", "tap", "hold", "release"),
    [
        ("local", "press_start press_end", "press_start long_press_start", "long_press_end"),
        ("adopted", "initial_press short_release", "long_press repeat", "long_release"),
        ("bridged", "single", "hold", "release"),
        ("local", "single_press", "long_press_start", "long_press_end"),
        ("local", "btn_down btn_up single_push", "btn_down long_push", "btn_up"),
        ("local", "KeyPressed", "KeyHeldDown KeyHeldDown", "KeyReleased"),
    ],
)
async def test_a_remotes_events_toggle_and_dim(home, staircase, remote, tap, hold, release):
    await remote()
    tap, hold = tap.split(), hold.split()
    assert await send(home, staircase, *tap, 1) == 1
    assert await send(home, staircase, *hold, 1, release, 1) == approx(0.75, abs=0.01)
    assert await send(home, staircase, *hold, 0.4, release, 6) == approx(0.85, abs=0.01)
    assert await send(home, staircase, *hold, 1, release, 1) == approx(0.6, abs=0.01)
    assert await send(home, staircase, *tap, 1) == 0
    assert await send(home, staircase, *tap, 6) == approx(0.6, abs=0.01)


@only_local
async def test_a_remote_that_tells_both_edges_and_gestures_acts_once(home, staircase, remote):
    tap = ["press_start", "press_end", "single_press"]
    hold = ["press_start", "long_press_start", 1, "long_press_end", "press_end"]
    await remote()
    assert await send(home, staircase, *tap, 1, event_types=tap) == 1
    assert await send(home, staircase, *hold, 1, event_types=tap) == approx(0.75, abs=0.01)
    assert await send(home, staircase, *tap, 1, event_types=tap) == 0


@only_local
async def test_a_remote_with_its_own_events_and_no_release(home, staircase, remote):
    await remote(press_events=["click"], hold_events=["squeeze"])
    assert await send(home, staircase, "single", 1) == 0
    assert await send(home, staircase, "squeeze", 2, "click", 6) == approx(0.5, abs=0.01)
    assert await send(home, staircase, "click", 1, "squeeze", 7) == 1
    assert await send(home, staircase, "click", 1) == 0


@only_local
@pytest.mark.parametrize("away_s", [1, 10])
async def test_a_remote_that_comes_back_does_not_repeat_its_last_press(
    home, staircase, remote, away_s
):
    await remote()
    assert await send(home, staircase, "single") == 1
    last = home.state(REMOTE)
    await home.set_state(REMOTE, "unavailable")
    await home.wait(away_s)
    await home.set_state(REMOTE, last, event_type="single")
    assert await send(home, staircase, 1) == 1
