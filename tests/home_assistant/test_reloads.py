"""A reload disturbs no light. A restart applies on_stop and on_start, and long fades go on."""

import pytest
from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from pytest import approx

from tests.home_assistant.forms import Dialog, options_form
from tests.home_assistant.home import chip_of, leds, local_and_adopted

CH0, CH1, CH2 = (f"light.shelf_channel_{channel}" for channel in range(3))
STRICT = {"gamma": 1, "on_start": "off", "on_stop": "off"}


async def rename(home, entry):
    await home.change(entry, title="Attic")


async def change_an_option(home, entry):
    await home.change(entry, options={**STRICT, "lights": {"ch9": {"limit": 50}}})


async def add_a_group(home, entry):
    await home.add_part(entry, "group", "Lamp", type="rgb", channels=[8, 9, 10])


async def reload(home, entry):
    await home.reload(entry)


async def let_the_state_be_saved(home):
    await home.wait(0)
    await home.fire_timers(seconds=6)


@pytest.fixture
def wire(pi):
    pi.enable("spidev0.0", "gpiochip4")
    plugged = pi.plug("tlc5941", "spidev0.0", xlat=17, mode=27)
    plugged.model.run_external_clock()
    return plugged


async def add_chain(home, options):
    pins = {"xlat": 17, "mode": 27}
    return await home.add("tlc5941", options, spi="/dev/spidev0.0", pins=pins, pwm="external")


@pytest.mark.parametrize("change", [rename, change_an_option, add_a_group, reload])
@local_and_adopted
async def test_a_change_disturbs_no_other_light(home, wire, change):
    entry = await add_chain(home, STRICT)
    await home.call("light.turn_on", CH0, brightness=51)
    await home.call("light.turn_on", CH1, transition=4)
    await home.call("ti_led.turn_on_for", CH2, duration=3)
    await home.wait(1)
    seen = []
    wire.before_each = lambda: seen.append(wire.model.emitted()[:3])
    await change(home, entry)
    # No chip notices that its entry is renamed, nor a bridge that it is reloaded.
    assert seen or change is rename or (home.adopted and change is reload)
    assert seen == [approx([0.2, 0.25, 1], abs=0.01)] * len(seen)
    await home.wait(1)
    assert wire.model.emitted()[:3] == approx([0.2, 0.5, 1], abs=0.01)
    await home.wait(2)
    assert wire.model.emitted()[:3] == approx([0.2, 1, 0], abs=0.01)
    assert [home.state(light) for light in (CH0, CH1, CH2)] == ["on", "on", "off"]


@local_and_adopted
async def test_a_reload_turns_nothing_on_and_keeps_the_simulated_chip(home):
    entry = await home.add("tlc5941", {"on_start": "on"})
    chip = chip_of(entry)
    await home.call("light.turn_off", CH0)
    await home.reload(entry)
    assert (chip_of(entry) is chip, leds(entry)[:2]) == (True, [0, 1])


@local_and_adopted
async def test_a_changed_limit_shows_at_once(home):
    entry = await home.add("tlc5941", STRICT)
    await home.call("light.turn_on", CH0)
    await home.change(entry, options={**STRICT, "limit": 40})
    assert leds(entry)[0] == approx(0.4)


async def test_disabling_is_a_stop_and_enabling_a_start(home, pi, wire):
    entry = await add_chain(home, {"on_stop": "off", "on_start": "on"})
    await home.call("light.turn_off", CH0)
    entries = home.hass.config_entries
    await entries.async_set_disabled_by(entry.entry_id, ConfigEntryDisabler.USER)
    await home.wait(0)
    assert (any(wire.model.emitted()), pi.open_files) == (False, 0)
    await entries.async_set_disabled_by(entry.entry_id, None)
    await home.wait(0)
    assert wire.model.emitted() == [1] * 16


async def test_a_stop_after_a_reload_still_applies_on_stop(home, wire):
    entry = await add_chain(home, {"on_stop": "hold"})
    await home.call("light.turn_on", CH0)
    await home.change(entry, options={"on_stop": "off"})
    home.hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    await home.wait(0)
    assert not any(wire.model.emitted())


async def test_a_reload_that_fails_releases_the_chip_and_mending_loads_it(home, pi, wire):
    entry = await add_chain(home, {})
    await home.call("light.turn_on", CH0)
    wiring = entry.data
    await home.change(entry, data={**wiring, "chain": 0}, options={"limit": 50})
    assert (entry.state, pi.open_files) == (ConfigEntryState.SETUP_ERROR, 0)
    dialog = await Dialog.open(home, "group", entry)
    assert dialog.result["reason"] == "mend_first"
    await home.change(entry, data=wiring)
    assert (home.state(CH0), wire.model.emitted()[0]) == ("on", approx(0.5, abs=0.001))


async def test_a_lights_wrong_tuning_can_be_mended(home):
    entry = await home.add("tlc5941", {"lights": {"ch0": {"limit": 500}}})
    dialog = await options_form(home, entry, "pick_light")
    await dialog.submit(light="ch0")
    await dialog.submit(limit=50)
    assert entry.state is ConfigEntryState.LOADED


@pytest.mark.parametrize("how", ["change", "delete"])
async def test_mending_a_group_loads_an_entry_that_failed(home, how):
    entry = await home.add("tlc5941", groups={"Far": {"type": "mono", "channels": [20]}})
    (subentry_id,) = entry.subentries
    if how == "change":
        dialog = await Dialog.open(home, "group", entry, subentry_id)
        await dialog.submit()
        await dialog.submit(channels=["2"])
    else:
        home.hass.config_entries.async_remove_subentry(entry, subentry_id)
        await home.wait(0)
    assert entry.state is ConfigEntryState.LOADED


async def test_leds_on_wires_that_are_given_up_go_dark(home, wire):
    entry = await add_chain(home, {"on_start": "off"})
    await home.call("light.turn_on", CH0)
    await home.change(entry, data={"chip": "tlc5941", "simulate": True})
    assert (wire.model.emitted()[0], leds(entry)[0]) == (0, 1)


async def test_a_long_fade_is_held_by_a_stop_and_goes_on_by_the_clock(home, wire):
    entry = await add_chain(home, {"gamma": 1})
    await home.call("light.turn_on", CH0, transition=100)
    await home.wait(10)
    await home.unload(entry)
    await home.wait(40)
    assert wire.model.emitted()[0] == approx(0.1, abs=0.005)
    await home.reload(entry)
    assert wire.model.emitted()[0] == approx(0.5, abs=0.005)
    await home.wait(10)
    assert wire.model.emitted()[0] == approx(0.6, abs=0.005)


async def test_a_long_fade_and_a_timer_outlive_a_crash_without_writing(home, hass_storage):
    entry = await home.add("tlc5941", {"gamma": 1})
    await home.call("light.turn_on", CH0, transition=100)
    await home.call("ti_led.turn_on_for", CH1, duration=55)
    await let_the_state_be_saved(home)
    saved = hass_storage[f"ti_led.{entry.entry_id}"]
    await home.wait(10)
    await let_the_state_be_saved(home)
    assert hass_storage[saved["key"]] is saved
    await home.restart(entry, away=40, stored=hass_storage)
    assert leds(entry)[:2] == approx([0.5, 1], abs=0.005)
    await home.wait(10)
    assert (leds(entry)[:2], home.state(CH1)) == (approx([0.6, 0], abs=0.005), "off")
