"""Voice assistants, scenes and groups read a state and send it back. The LEDs must not change."""

import asyncio

import pytest
from homeassistant.core import State
from homeassistant.helpers.state import async_reproduce_state
from homeassistant.setup import async_setup_component
from pytest import approx

from tests.home_assistant.assistants import Alexa, Google, HomeKit
from tests.home_assistant.home import CONNECTIONS, leds, local_and_adopted

LAMP = "light.hall_stairs"
SIZES = {"mono": 1, "cwww": 2, "rgb": 3, "rgbw": 4, "rgbww": 5}


@pytest.fixture(params=CONNECTIONS)
def connection(request):
    return request.param


@pytest.fixture(params=SIZES)
def kind(request):
    return request.param


@pytest.fixture
def strip_settings(kind):
    return {"type": kind, "channels": list(range(SIZES[kind])), "sweep": 0}


def wishes(kind):
    """Yield each assistant with something that a person can ask of it."""
    if kind == "mono":
        yield Google, {"brightness": 39}
        yield Alexa, {"brightness": 39}
        yield HomeKit, {"On": 1, "Brightness": 39}
    else:
        yield Google, {"temperature": 3100, "brightness": 7}
        yield Alexa, {"kelvin": 3100, "brightness": 7}
        yield HomeKit, {"On": 1, "Brightness": 7, "ColorTemperature": 320}
    if not kind.startswith("rgb"):
        return
    for hue, saturation in [(350, 25), (0, 5), (120, 100)]:
        color = {"hue": hue, "saturation": saturation / 100}
        yield Google, {"spectrumHSV": color | {"value": 0.8}}
        yield Alexa, {"color": color, "brightness": 80}
        yield HomeKit, {"On": 1, "Brightness": 80, "Hue": hue, "Saturation": saturation}


def colors(kind):
    """Return an action's fields for each of a type's colour modes."""
    found = [{"color_temp_kelvin": 3100}] if kind != "mono" else [{}]
    if kind.startswith("rgb"):
        found += [{"hs_color": [350, 25]}, {"xy_color": [0.4, 0.35]}, {"rgb_color": [9, 80, 200]}]
    if SIZES[kind] > 3:
        found.append({f"{kind}_color": [9, 80, 200, 30, 99][: SIZES[kind]]})
    return found


async def turn_on(home, **fields):
    await home.call("light.turn_on", LAMP, **fields)
    await home.wait(0)


async def send_back(home, state):
    """Do as a scene does, but even if Home Assistant sees no difference."""
    differing = State(state.entity_id, state.state, state.attributes | {"rgbww_color": "other"})
    if state.attributes["color_mode"] == "rgbww":
        differing = State(state.entity_id, state.state, state.attributes | {"xy_color": "other"})
    await async_reproduce_state(home.hass, differing)
    await home.wait(0)


async def test_an_assistant_reads_what_it_asked_for_and_can_send_that_back(home, staircase, kind):
    assistants = {make: make(home, LAMP) for make in (Google, Alexa, HomeKit)}
    for make, wish in wishes(kind):
        await turn_on(home, brightness=255)
        await assistants[make].ask_for(wish)
        emitted, read = staircase.leds, await assistants[make].read()
        assert 0 < max(emitted) < 0.81, wish
        if make is HomeKit:
            # An RGB light has 255 steps of a colour, in which a pale one has few hues.
            assert {key: read[key] for key in wish} == approx(wish, abs=int(kind == "rgb"))
        await assistants[make].ask_for(read)
        assert staircase.leds == emitted, (make, wish, read)


@pytest.mark.slow
async def test_an_assistant_does_not_make_a_long_fade_jump(home, staircase, kind):
    for make in (Google, Alexa, HomeKit):
        assistant = make(home, LAMP)
        for color in colors(kind)[:2]:
            await turn_on(home, brightness=51, **color)
            await turn_on(home, brightness=255, transition=80)
            await home.wait(20)
            emitted, read = staircase.leds, await assistant.read()
            await assistant.ask_for(read)
            # The state is up to 2 s old, and an assistant has whole percents.
            assert staircase.leds == approx(emitted, abs=0.025), (make, color)
            await home.wait(20)
            # A brightness that comes by itself is a slider's, and takes over.
            goes_on = "spectrumHSV" in read or (make is HomeKit and kind != "mono")
            assert max(staircase.leds) / max(emitted) == approx(1.5 if goes_on else 1, abs=0.07)


@pytest.mark.parametrize("kind", ["cwww", "rgb", "rgbw", "rgbww"], indirect=True)
async def test_alexa_makes_a_new_light_warmer(home, staircase, kind):
    await turn_on(home)
    before, kelvin = staircase.leds, home.attributes(LAMP)["color_temp_kelvin"]
    await Alexa(home, LAMP).say("Alexa.ColorTemperatureController", "DecreaseColorTemperature")
    assert home.attributes(LAMP)["color_temp_kelvin"] == kelvin - 500
    # The red LED against the blue or the white, or the warm white against the cold.
    warm, cold = {"cwww": (1, 0), "rgb": (0, 2), "rgbw": (0, 3), "rgbww": (4, 3)}[kind]
    assert staircase.leds[warm] / staircase.leds[cold] > before[warm] / before[cold] + 0.05


async def film(home, staircase, fields, meanwhile):
    """Return what the LEDs emit after a command, if `meanwhile` is done 1 s into it."""
    await home.call("light.turn_off", LAMP)
    await turn_on(home, brightness=40, **first_color(home))
    await turn_on(home, **fields)
    await home.wait(1)
    await meanwhile()
    return await asyncio.to_thread(home.clock.sample, staircase.chip.emitted, 1.2, 0.15)


def first_color(home):
    return {"color_temp_kelvin": 5000} if "color_temp_kelvin" in home.attributes(LAMP) else {}


@pytest.mark.slow
async def test_a_scene_changes_nothing_in_any_mode_effect_or_fade(home, staircase, kind):
    effects = [*home.attributes(LAMP)["effect_list"], "blink 0.4s 25%"]
    commands = [colors(kind)[-1] | {"effect": effect} for effect in effects]
    commands += [
        color | {"transition": seconds} for color in colors(kind) for seconds in (0, 20, 120)
    ]
    for fields in commands:
        # A sunset's first state is its command, which would then rejoin the first take.
        command = fields | ({} if fields.get("effect") == "sunset" else {"brightness": 200})
        plain = await film(home, staircase, command, lambda: home.wait(0))
        other = await film(
            home, staircase, command, lambda: send_back(home, home.hass.states.get(LAMP))
        )
        for frame, wanted in zip(other, plain, strict=True):
            assert frame == approx(wanted, abs=0.001), fields


GROUPS = {
    "Colour": {"type": "rgb", "channels": [0, 1, 2]},
    "Pastel": {"type": "rgbw", "channels": [3, 4, 5, 6]},
    "Full": {"type": "rgbww", "channels": [7, 8, 9, 10, 11]},
}


@local_and_adopted
@pytest.mark.parametrize("color", [{"hs_color": [350, 25]}, {"color_temp_kelvin": 3000}], ids=str)
@pytest.mark.parametrize("seconds", [0, 20, 1200])
async def test_a_scene_of_a_group_suits_each_member(home, color, seconds):
    entry = await home.add("tlc5941", {"gamma": 1}, GROUPS)
    await home.light_group("Room", ["light.pastel", "light.full", "light.colour"])
    assert await async_setup_component(home.hass, "scene", {})
    await home.call("light.turn_on", "light.room", brightness=255, **color)
    full = leds(entry)
    await home.call("light.turn_off", "light.room")
    await home.call("light.turn_on", "light.room", brightness=255, transition=seconds)
    await home.wait(2)
    await home.call("scene.create", None, scene_id="before", snapshot_entities=["light.room"])
    await home.call("light.turn_on", "light.room", color_name="blue", brightness=99)
    await home.wait(4)
    await home.call("scene.turn_on", "scene.before")
    await home.wait(4)
    share = 10 / seconds if seconds else 1
    assert leds(entry) == approx([share * level for level in full], abs=0.003)
