from homeassistant.setup import async_setup_component

from tests.home_assistant.card import Card, device_id_of
from tests.support.clock import until

YARD = {
    "chip": "tlc5941",
    "simulate": True,
    "readback": True,
    "lights": {"tür lamp": {"type": "rgb", "channels": [7, 5, 6]}},
}


async def test_a_bridges_device_has_its_lights_and_no_frames(home, broker, hass, hass_ws_client):
    home.start_daemon({"yard": YARD})
    assert await async_setup_component(hass, "ti_led", {"ti_led": None})
    await home.join_broker()
    expected = ("light.yard_channel_15", "binary_sensor.yard_led_fault")
    await until(lambda: list(map(hass.states.get, expected)), check=all)

    card = Card(hass, await hass_ws_client(hass), device_id_of(hass, expected[0]))
    await card.watch()
    await card.until(lambda card: len(card.lights) == 14)
    lamp = card.lights["light.yard_tur_lamp"]
    assert (lamp["type"], lamp["pixels"], lamp["strip"]) == ("rgb", [[7, 5, 6]], None)
    assert card.lights[expected[0]]["pixels"] == [[15]]
    assert card.latest("contents")["extras"]["led_fault"] == expected[1]
    assert (card.latest("contents")["live"], card.latest("frame")) == (False, None)
