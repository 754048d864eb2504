"""Check the wiring shows the inputs as they change."""

import asyncio
import threading

import pytest
from homeassistant.core import callback
from homeassistant.data_entry_flow import EVENT_DATA_ENTRY_FLOW_PROGRESSED

from custom_components.ti_led.lib.ti_led_core.doctor import bench
from tests.home_assistant.test_check_wiring import CH0, said, started, tap, usual_answer
from tests.support.clock import until


@pytest.fixture
def chip(pi, monkeypatch, clock):
    monkeypatch.setattr(bench, "Clock", lambda: clock)
    pi.enable("i2c-1")
    return pi.plug("lp3943", 0x60).model


async def up_to_the_inputs(home, entry):
    dialog = await started(home, entry)
    while "Next come the inputs" not in said(dialog):
        skips = "answer_skip" in dialog.result["menu_options"]
        await tap(dialog, "answer_skip" if skips else usual_answer(dialog))
    return dialog


async def watched(dialog):
    """Start the watch, and return each text that the front end is told to show."""
    flows, flow_id, shown = dialog.flows, dialog.result["flow_id"], []

    @callback
    def refresh(_event):
        step = flows._progress[flow_id].cur_step  # noqa: SLF001 - the public way would run it
        if step["type"] == "progress":
            text = dialog.texts["progress"][step["progress_action"]]
            shown.append(text.format(**step["description_placeholders"]))

    dialog.home.hass.bus.async_listen(EVENT_DATA_ENTRY_FLOW_PROGRESSED, refresh)
    await tap(dialog, "answer_start")
    assert dialog.texts["step"][dialog.step]["title"]
    await until(lambda: flows.async_get(flow_id)["step_id"] != "watch")
    await dialog.show(await flows.async_configure(flow_id))
    return shown


async def test_a_pin_is_shown_as_it_changes_and_the_chip_is_given_back(
    home, chip, clock, monkeypatch
):
    entry = await home.add("lp3943", i2c_bus=1, inputs={"wall": {"channel": 15, "type": "button"}})
    dialog = await up_to_the_inputs(home, entry)
    began = clock.now()

    def press(_bench, seconds):
        clock.sleep(seconds)
        chip.grounded = {15} if 2 < clock.now() - began < 3 else set()

    monkeypatch.setattr(bench.Bench, "wait", press)

    shown = await watched(dialog)

    assert [text.splitlines()[-1] for text in shown] == [
        "wall (LED15) is low: pressed. Changes: 1",
        "wall (LED15) is high: released. Changes: 2",
    ]
    assert said(dialog).startswith("Each input changed.")
    await tap(dialog, "answer_yes")
    assert said(dialog).startswith("**No fault found.**")
    assert home.state(CH0) == "off"


async def test_a_pin_that_chatters_ends_the_watch_with_the_verdict(home, chip, clock, monkeypatch):
    dialog = await up_to_the_inputs(home, await home.add("lp3943", i2c_bus=1, inputs=[15]))

    def hum(_bench, seconds):
        clock.sleep(seconds)
        chip.grounded ^= {15}

    monkeypatch.setattr(bench.Bench, "wait", hum)
    await watched(dialog)
    assert said(dialog).startswith("**The input on LED15 changes faster")


async def test_a_simulated_gpio_with_a_loose_wire_is_named(home):
    entry = await home.add("tlc5947", simulate=True, inputs={"*top*": {"gpio": 25}})
    dialog = await started(home, entry)
    await tap(dialog, "answer_loose_input")
    while "Next come the inputs" not in said(dialog):
        await tap(dialog, "answer_no" if "flash" in said(dialog) else usual_answer(dialog))
    await watched(dialog)
    assert r"\*top\* (GPIO 25) is low: off. Changes: 0" in said(dialog)
    await tap(dialog, "answer_yes")
    assert said(dialog).startswith("**The input on GPIO 25 stays off.")


async def test_a_dialog_that_is_closed_while_the_pins_are_read_gives_the_chip_back(
    home, chip, clock, monkeypatch
):
    dialog = await up_to_the_inputs(home, await home.add("lp3943", i2c_bus=1, inputs=[15]))
    reading, closed = threading.Event(), threading.Event()

    def hold(_bench, seconds):
        reading.set()
        closed.wait(20)
        clock.sleep(seconds)

    monkeypatch.setattr(bench.Bench, "wait", hold)
    flow_id = dialog.result["flow_id"]
    await dialog.flows.async_configure(flow_id, {"next_step_id": "answer_start"})
    await until(reading.is_set)
    dialog.flows.async_abort(flow_id)
    await asyncio.sleep(0)
    closed.set()

    await until(lambda: home.state(CH0) == "off")
