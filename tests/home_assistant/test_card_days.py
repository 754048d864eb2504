"""The curve that the card is given for a day, against what the LEDs then do."""

from datetime import datetime
from itertools import pairwise
from zoneinfo import ZoneInfo

import pytest
from pytest import approx

from tests.home_assistant.card import Card, device_id_of
from tests.home_assistant.home import leds, local_and_adopted

HOUR = 3600
BERLIN, TROMSO = (52.5, 13.4, "Europe/Berlin"), (69.6, 19.0, "Europe/Oslo")
REEF = [
    {"at": "08:00", "brightness": 0},
    {"at": "10:00", "brightness": "100%"},
    {"at": "sunset-1h", "brightness": "80%"},
    {"at": "23:00", "brightness": "20%"},
]
BY_THE_SUN = [{"at": "sunrise", "brightness": "90%"}, {"at": "sunset", "brightness": "10%"}]


@pytest.fixture
def watch_day(hass, home, hass_ws_client, monkeypatch):
    """Return what adds a tank at a place and a time, and gives its entry and its card."""

    async def watch(steps, when, place=BERLIN, **tank):
        latitude, longitude, zone = place
        await hass.config.async_update(latitude=latitude, longitude=longitude, time_zone=zone)
        moment = datetime.fromisoformat(when).replace(tzinfo=ZoneInfo(zone))
        home.clock.wall_offset += moment.timestamp() - home.clock.wall()
        groups = {"Tank": {"channels": [0, 1], "gamma": 1, **tank}}
        entry = await home.add("tlc5941", groups=groups, effects={"Reef": {"steps": steps}})
        card = Card(hass, await hass_ws_client(hass), device_id_of(hass, "light.shelf_channel_9"))
        monkeypatch.setattr("time.time", home.clock.wall)
        await card.watch()
        await card.until(lambda card: card.latest("today"))
        return entry, card

    return watch


def gain_at(points, seconds):
    for (start, origin, _), (end, target, _) in pairwise(points):
        if start <= seconds < end:
            return origin + (target - origin) * (seconds - start) / (end - start)
    raise AssertionError(f"the curve does not reach to {seconds} s")


@pytest.mark.parametrize(
    ("connection", "steps", "date", "place", "hours"),
    [
        pytest.param("adopted", REEF, "2027-06-01", BERLIN, [*range(24)], id="summer"),
        pytest.param("local", REEF, "2027-03-28", BERLIN, [0, 1, *range(3, 24)], id="23 hours"),
        pytest.param("local", REEF, "2027-10-31", BERLIN, [0, 1, 2, *range(2, 24)], id="25 hours"),
        pytest.param("local", BY_THE_SUN, "2027-12-21", TROMSO, [*range(24)], id="polar night"),
        pytest.param("local", BY_THE_SUN, "2027-06-21", TROMSO, [*range(24)], id="midnight sun"),
        pytest.param(
            "local", BY_THE_SUN, "2027-01-15", TROMSO, [*range(24)], id="the sun's rim at noon"
        ),
    ],
)
async def test_the_curve_is_what_the_leds_do(home, watch_day, steps, date, place, hours):
    entry, card = await watch_day(steps, f"{date} 00:10", place)
    today = card.latest("today")
    assert today["clock"] == [hour * HOUR for hour in hours]
    assert today["end"] - today["start"] == len(hours) * HOUR
    assert card.latest("now") - today["start"] == approx(600, abs=1)
    await home.call("light.turn_on", "light.tank", effect="Reef")
    for hour in range(len(hours)):
        # Setting the clock is much quicker than letting each of a day's steps be made.
        home.clock.wall_offset += today["start"] + (hour + 0.5) * HOUR - home.clock.wall()
        await home.wait(4)
        expected = gain_at(today["curves"]["Reef"], home.clock.wall() - today["start"])
        assert leds(entry)[0] == approx(expected, abs=0.005), hour


async def test_it_is_sent_once_and_again_after_midnight(home, watch_day):
    _, card = await watch_day(REEF, "2027-06-01 23:59:50")
    first = card.latest("today")
    with home.fake_timers():
        await home.wait(8, 1)
        await card.send("ping")
        assert [news["today"] for news in card.news if news.get("today")] == [first]
        await home.wait(6, 1)
        await card.until(lambda card: card.latest("today") != first)
    assert card.latest("today")["start"] == first["end"]


@local_and_adopted
async def test_it_follows_home_assistants_time_zone(home, watch_day):
    _, card = await watch_day(REEF, "2027-06-01 12:00")
    start = card.latest("today")["start"]
    await home.hass.config.async_update(time_zone="Europe/London")
    await home.wait(0)
    await card.until(lambda card: card.latest("today")["start"] == start + HOUR)


async def test_each_point_has_its_steps_color(watch_day):
    steps = [
        {"at": "06:00", "color": "red", "brightness": "50%"},
        {"at": "12:00", "color_temp": 6600},
        {"at": "18:00", "pixels": [[0, 0, 10], [0, 0, 51]]},
    ]
    _, card = await watch_day(steps, "2027-06-01 12:00")
    assert card.latest("today")["curves"]["Reef"] == [
        [-6 * HOUR, 0.2, [0, 0, 51]],
        [6 * HOUR, 0.5, [255, 0, 0]],
        [12 * HOUR, 1, [255, 255, 255]],
        [18 * HOUR, 0.2, [0, 0, 51]],
        [30 * HOUR, 0.5, [255, 0, 0]],
    ]
