"""The core's astronomy, on the older astral that Home Assistant brings."""

import pytest
from pytest import approx

from custom_components.ti_led.lib.ti_led_core.settings import Place, times
from tests.support.sun import ALMANAC, SLACK_S, moment

SUN = [times.TimeOfDay()(word) for word in ("sunrise", "sunset")]


@pytest.mark.parametrize(("zone", "location", "sunrise", "sunset"), ALMANAC)
def test_the_sun_rises_and_sets_once_a_day_as_the_almanac_says(zone, location, sunrise, sunset):
    place, (rises, sets) = Place(location, zone), (moment(zone, at) for at in (sunrise, sunset))
    dates = place.moments(SUN, rises)
    assert [date[0] for date in dates] == approx(
        [rises + days * 86_400 for days in range(-2, 3)], abs=2 * SLACK_S
    )
    assert dates[2] == approx({0: rises, 1: sets}, abs=SLACK_S)
    around = (rises - SLACK_S, rises + SLACK_S, sets - SLACK_S, sets + SLACK_S)
    assert list(map(place.has_daylight, around)) == [False, True, True, False]


def test_a_polar_night_has_neither():
    assert Place((69.6, 19), "UTC").moments(SUN, moment("UTC", "2027-12-21T12:00")) == [{}] * 5
