"""The Stairs tab's trial of a sweep that the strip has already."""

import asyncio

from tests.home_assistant.card import Card, device_id_of
from tests.home_assistant.home import lit
from tests.support.clock import until


async def test_the_strip_sweeps_by_itself_and_is_off_again(home, hass_ws_client):
    entry = await home.add("tlc5941", strips={"Row": {"channels": [0, 1, 2], "sweep": 0.1}})
    card = Card(home.hass, await hass_ws_client(home.hass), device_id_of(home.hass, "light.row"))
    await card.watch()
    trial = asyncio.create_task(card.ask("try_sweep", light=card.lights["light.row"]["id"]))
    await until(lambda: home.state("light.row") == "on")
    film = home.clock.sample(lambda: tuple(lit(entry)), 4, 0.02)
    assert [steps for steps in dict.fromkeys(film) if steps] == [
        (0,),
        (0, 1),
        (0, 1, 2),
        (1, 2),
        (2,),
    ]
    assert (await trial)["success"]
    assert (lit(entry), home.state("light.row")) == ({}, "off")
