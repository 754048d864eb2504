"""Hold to dim with a button on one chip's input, and a lamp on another chip."""

import pytest
from pytest import approx

from tests.home_assistant.home import CONNECTIONS, chip_of, local_and_adopted

BUTTON, LAMP = "event.door_wall", "light.hall_channel_8"
GPIO, PIN = 26, 15


@pytest.fixture(params=CONNECTIONS)
def connection(request):
    return request.param


@pytest.fixture
def expected_lingering_timers():
    # The MQTT integration's own.
    return True


@pytest.fixture
def wiring():
    return {"gpio": GPIO}


@pytest.fixture
async def door(home, wiring):
    inputs = {"wall": {"name": "Wall", "type": "button", **wiring}}
    return await home.add("lp3943", {"inputs": inputs}, title="Door")


@pytest.fixture
async def press(home, door, staircase, use, wiring):
    """Return what keeps the button down and up in turn for some seconds, and gives the light."""
    await use("hold_to_dim", button=BUTTON, light=LAMP, seconds=4)
    await home.wait(0.2)

    async def down_and_up(*seconds):
        for number, lasting in enumerate(seconds):
            is_up, chip = bool(number % 2), chip_of(door)
            if "gpio" in wiring:
                chip.gpio[GPIO].drive(high=is_up)
            else:
                chip.grounded = set() if is_up else {PIN}
            await home.wait(lasting, step=0.05)
        return staircase.leds[8]

    return down_and_up


def about(level):
    return approx(level, abs=0.02)


@pytest.mark.parametrize("wiring", [{"gpio": GPIO}, {"channel": PIN}], ids=["GPIO", "pin"])
async def test_a_press_toggles_and_each_hold_dims_the_other_way(home, press):
    assert await press(0.1, 0.5) == 1
    # The first 0.4 s of a hold tell it from a press.
    assert await press(1.4, 1) == about(0.75)
    assert await press(0.8, 1) == about(0.85)
    assert await press(0.1, 0.5) == 0
    assert await press(2.4, 1) == about(0.5)
    assert home.notifications == []


@pytest.mark.parametrize("first", [0.1, 1.4], ids=["after a press", "after a hold"])
async def test_a_quick_double_press_is_left_to_other_automations(home, press, first):
    before = await press(first, 0.5)
    seen = home.record_states()
    assert await press(0.1, 0.1, 0.1, 1) == before > 0
    assert home.attributes(BUTTON)["press_count"] == 2
    assert LAMP not in dict(seen)
    assert await press(0.1, 0.5) == 0


async def test_a_hold_straight_after_a_press_dims(press):
    # The press is no single press, so the lamp comes up from dark.
    assert await press(0.1, 0.1, 1.4, 1) == about(0.25)


@pytest.mark.parametrize("last", [0.1, 1.4], ids=["a press", "a hold"])
async def test_a_restart_repeats_no_event(home, door, staircase, press, last):
    before = await press(last, 0.5)
    await home.restart(door, away=1)
    await home.wait(8, step=0.5)
    assert staircase.leds[8] == before > 0
    assert await press(0.1, 0.5) == 0


@local_and_adopted
@pytest.mark.parametrize("last", [0.1, 1.4], ids=["a press", "a hold"])
async def test_a_reload_repeats_no_event(home, door, staircase, press, last):
    before = await press(last, 0.5)
    await home.reload(door)
    await home.wait(8, step=0.5)
    assert staircase.leds[8] == before > 0
    assert await press(0.1, 0.5) == 0


@pytest.mark.parametrize("away_s", [0, 2, 8])
async def test_a_hold_ends_with_its_chip_and_does_not_begin_again(
    home, door, staircase, press, away_s
):
    await press(1.4)
    await home.restart(door, away=away_s)
    await home.wait(8, step=0.5)
    assert staircase.leds[8] == about(0.25)
