"""Check the wiring, when a finger taps twice or the machine is at fault."""

import asyncio

import pytest

from custom_components.ti_led.lib.ti_led_core.doctor import bench
from tests.home_assistant.forms import options_form

TLC5923 = {"spi": "/dev/spidev0.0", "readback": True, "pins": {"xlat": 5, "mode": 6, "blank": 16}}


@pytest.fixture
async def entry(home, pi, monkeypatch, clock):
    monkeypatch.setattr(bench, "Clock", lambda: clock)
    pi.enable("spidev0.0", "gpiochip4")
    pi.plug("tlc5923", "spidev0.0", **TLC5923["pins"])
    return await home.add("tlc5923", **TLC5923)


async def start(home, entry):
    dialog = await options_form(home, entry, "check_wiring")
    await dialog.submit(next_step_id="start_check")
    return dialog


async def test_a_double_tap_answers_one_question(home, entry):
    once = await start(home, entry)
    first_question = once.text
    await once.submit(next_step_id="answer_no")
    assert once.text != first_question
    assert "answer_no" in once.result["menu_options"]

    twice = await start(home, entry)
    await asyncio.gather(*(twice.submit(next_step_id="answer_no") for _ in range(2)))
    assert twice.text == once.text
    twice.flows.async_abort(twice.result["flow_id"])


async def test_a_bus_that_may_not_be_opened_is_the_verdict(home, pi, entry):
    pi.forbidden.add("spidev0.0")
    dialog = await start(home, entry)
    while dialog.result["type"] == "menu":
        await dialog.submit(next_step_id="answer_no")
    verdict = dialog.result["description_placeholders"]["verdict"]
    assert verdict.startswith("No permission to use /dev/spidev0.0. Add the user")
    assert pi.open_files == 0
