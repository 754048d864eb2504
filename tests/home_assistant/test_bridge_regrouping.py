"""What Home Assistant's MQTT integration makes of a bridge whose lights are regrouped."""

import asyncio
import logging

from homeassistant.components import mqtt

from tests.support.clock import until


async def test_single_lights_join_a_strip_with_a_clean_log(home, broker, hass, caplog):
    daemon, payloads = home.start_daemon({"hall": {"chip": "tlc5941", "simulate": True}}), []
    await home.join_broker(cooldowns=True)
    await mqtt.async_subscribe(
        hass, "ti_led/porch/hall/ch9", lambda message: payloads.append(message.payload)
    )
    for channel in range(16):
        await home.wait_for_state(f"light.hall_channel_{channel}", "off")
    await asyncio.to_thread(daemon.stop)
    daemon.config["devices"]["hall"]["strips"] = {"stairs": {"channels": "0-9"}}
    caplog.clear()
    daemon.start()
    # The last of the old states to be cleared.
    await until(lambda: "" in payloads)
    await home.wait_for_state("light.hall_stairs", "off")
    assert len(hass.states.async_entity_ids("light")) == 1 + 6
    # A busy machine makes asyncio warn of slow steps.
    logged = [
        record
        for record in caplog.records
        if record.levelno >= logging.WARNING and record.name != "asyncio"
    ]
    assert [record.getMessage() for record in logged] == []
