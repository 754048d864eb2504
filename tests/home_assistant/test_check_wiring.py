"""Check the wiring, from each place that offers it, and what becomes of the chip meanwhile."""

import pytest
from homeassistant.components.frontend.storage import async_user_store
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import CoreState
from homeassistant.setup import async_setup_component

from custom_components.ti_led.lib.ti_led_core.doctor import TEXTS as DOCTOR_TEXTS
from custom_components.ti_led.lib.ti_led_core.doctor import bench
from tests.home_assistant.forms import TEXTS, Dialog

CH0 = "light.shelf_channel_0"
TLC5923 = {"spi": "/dev/spidev0.0", "readback": True, "pins": {"xlat": 5, "mode": 6, "blank": 16}}


@pytest.fixture(autouse=True)
def _doctors_clock(monkeypatch, clock):
    monkeypatch.setattr(bench, "Clock", lambda: clock)


@pytest.fixture
def chain(pi):
    pi.enable("spidev0.0", "gpiochip4")
    return pi.plug("tlc5923", "spidev0.0", **TLC5923["pins"]).model


def said(dialog):
    result, texts = dialog.result, dialog.texts
    if result["type"] == "abort":
        text = texts["abort"][result["reason"]]
    else:
        text = texts["step"][result["step_id"]]["description"]
    return text.format(**result["description_placeholders"] or {})


async def tap(dialog, *options):
    for option in options:
        await dialog.submit(next_step_id=option)


async def started(home, entry):
    dialog = await Dialog.open(home, "options", entry)
    await tap(dialog, "check_wiring", "start_check")
    return dialog


def usual_answer(dialog):
    denied = "5 V" in said(dialog) or "MOSFETs" in said(dialog)
    return "answer_no" if denied else next(iter(dialog.result["menu_options"]))


async def answer_from_the_leds(dialog, chip):
    while dialog.result["type"] == "menu":
        question = said(dialog)
        assert not any(chip.emitted())
        if question.startswith("Switch the LED supply"):
            chip.led_supply = "supply on" in question
        await tap(dialog, usual_answer(dialog))


async def test_a_sound_chain_passes_and_its_lights_come_back_as_they_were(home, chain):
    entry = await home.add("tlc5923", **TLC5923)
    await home.call("light.turn_on", CH0, brightness=200)
    lit = chain.emitted()
    dialog = await started(home, entry)
    assert (home.state(CH0), said(dialog)) == ("unavailable", "Does the chip's VCC get 5 V?")
    assert dialog.result["menu_options"] == {"answer_yes": "Yes", "answer_no": "No"}
    await answer_from_the_leds(dialog, chain)
    assert said(dialog).startswith("**No fault found.**")
    assert "\n      T2 The marker comes back after 16 bits\n" in said(dialog)
    assert (home.state(CH0), chain.emitted(), chain.violations) == ("on", lit, set())


async def test_the_repair_of_a_silent_chip_leads_to_the_wire_at_fault(home, pi):
    pi.enable("i2c-1")
    pi.plug("lp3943", 0x62)
    await home.add("lp3943", i2c_bus=1)
    dialog = await Dialog.repair(home)
    assert "No chip answers at 0x60" in dialog.text
    await dialog.submit()
    assert "but something does at 0x62. Check: A0-A2, the address setting." in said(dialog)
    assert [issue.data["key"] for issue in home.issues] == ["no_answer"]


async def test_a_repair_that_is_closed_midway_gives_the_chip_back(home, pi):
    pi.enable("i2c-1")
    entry = await home.add("lp3943", i2c_bus=1)
    dialog = await Dialog.repair(home)
    await dialog.submit()
    assert ("RST" in said(dialog), entry.state) == (True, ConfigEntryState.NOT_LOADED)
    pi.plug("lp3943", 0x60)
    dialog.flows.async_abort(dialog.result["flow_id"])
    await home.wait(0)
    assert (home.state(CH0), home.issues) == ("off", [])


async def adding(home, chip, bus):
    dialog = await Dialog.open(home, "config")
    await dialog.submit(chip=chip)
    await dialog.submit(bus=bus)
    return dialog


async def test_a_new_chip_can_be_checked_and_its_settings_mended_before_it_is_added(home, chain):
    dialog = await adding(home, "tlc5923", "/dev/spidev0.0")
    pins = {f"pins_{name}": line for name, line in TLC5923["pins"].items()}
    await dialog.submit(chain=2, readback=True, pins_xerr=None, check_first=True, **pins)
    while dialog.step == "question":
        await tap(dialog, usual_answer(dialog))
    assert "suggests 1 x TLC5923. The settings say 2 x TLC5923." in said(dialog)
    await tap(dialog, "wiring")
    assert (dialog.shown("pins_xlat"), dialog.shown("check_first")) == (5, False)
    await dialog.submit(chain=1)
    assert home.state("light.tlc5923_channel_0") == "off"


async def test_a_new_chip_is_not_checked_on_anothers_wires(home, chain):
    await home.add("tlc5923", **TLC5923)
    dialog = await adding(home, "tlc5947", "/dev/spidev0.0")
    await dialog.submit(check_first=True)
    assert "already used by Shelf" in dialog.error_text


@pytest.mark.parametrize("how", ["closed", "forgotten"])
async def test_an_abandoned_dialog_gives_the_chip_back(home, pi, chain, how):
    entry = await home.add("tlc5923", **TLC5923)
    await home.call("light.turn_on", CH0)
    open_files, dialog = pi.open_files, await started(home, entry)
    await tap(dialog, "answer_no", "answer_no", "answer_done")
    if how == "closed":
        dialog.flows.async_abort(dialog.result["flow_id"])
    else:
        await home.fire_timers(minutes=16)
    await home.wait(0)
    assert (home.state(CH0), chain.emitted()[0], pi.open_files) == ("on", 1, open_files)


async def test_a_stop_of_home_assistant_leaves_it_dark_and_released(home, pi, chain):
    entry = await home.add("tlc5923", **TLC5923)
    await home.call("light.turn_on", CH0)
    dialog = await started(home, entry)
    home.hass.set_state(CoreState.stopping)
    home.hass.bus.async_fire(EVENT_HOMEASSISTANT_STOP)
    await home.wait(0)
    assert (any(chain.emitted()), pi.open_files) == (False, 0)
    await tap(dialog, "answer_no")
    assert (dialog.result["reason"], entry.state) == (
        "check_interrupted",
        ConfigEntryState.NOT_LOADED,
    )


async def test_a_second_window_or_a_reload_ends_the_check(home, chain):
    entry = await home.add("tlc5923", **TLC5923)
    first, second = await started(home, entry), await started(home, entry)
    await tap(first, "answer_no")
    await tap(second, "answer_no")
    assert (first.result["reason"], second.step) == ("check_interrupted", "question")
    await home.reload(entry)
    await tap(second, "answer_no")
    assert (second.result["reason"], home.state(CH0)) == ("check_interrupted", "off")


async def test_a_simulated_chip_shows_a_chosen_fault_and_keeps_running(home):
    dialog = await started(home, await home.add("tlc5947", readback=True, pins={"blank": 16}))
    await tap(dialog, "answer_loose_xlat")
    while dialog.result["type"] == "menu":
        assert home.state(CH0) == "off"
        options, hint = dialog.result["menu_options"], said(dialog).partition("suggests: ")[2]
        await tap(dialog, next(key for key, label in options.items() if label == (hint or "Done")))
    assert said(dialog).startswith("**LEDs light that were not told to. Check: XLAT.**")


def test_every_question_and_verdict_can_be_translated():
    assert {f"doctor_{key}": text for key, text in DOCTOR_TEXTS.items()} == TEXTS["common"]


@pytest.mark.parametrize(
    ("browser", "profile", "answer"),
    [("de-CH,en;q=0.8", None, "Keinen"), ("de", "fr", "Aucun"), ("nl", None, "None")],
)
async def test_it_speaks_the_users_language_on_an_english_server(
    home, hass_client, hass_admin_user, browser, profile, answer
):
    entry = await home.add("tlc5941")
    assert await async_setup_component(home.hass, "config", {})
    if profile:
        store = await async_user_store(home.hass, hass_admin_user.id)
        await store.async_set_item("language", {"language": profile})
    client, flows = await hass_client(), "/api/config/config_entries/options/flow"

    async def post(path, **body):
        response = await client.post(path, json=body, headers={"Accept-Language": browser})
        return await response.json()

    flow_id = (await post(flows, handler=entry.entry_id))["flow_id"]
    await post(f"{flows}/{flow_id}", next_step_id="check_wiring")
    question = await post(f"{flows}/{flow_id}", next_step_id="start_check")
    assert question["menu_options"]["answer_sound"] == answer
    await client.delete(f"{flows}/{flow_id}")
