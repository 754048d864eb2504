"""Sunrises and sunsets to the minute, as almanacs give them. Both versions of astral must agree."""

from datetime import datetime
from zoneinfo import ZoneInfo

# A zone and a location, with a date and its two times by that zone's clock.
ALMANAC = [
    ("Europe/Berlin", (52.5, 13.4), "2027-06-21T04:43", "2027-06-21T21:33"),
    ("Europe/Berlin", (52.5, 13.4), "2027-12-21T08:15", "2027-12-21T15:54"),
    ("Australia/Sydney", (-33.9, 151.2), "2027-12-21T05:41", "2027-12-21T20:05"),
    ("America/Los_Angeles", (34.1, -118.2), "2027-06-21T05:42", "2027-06-21T20:08"),
    # Its sunrise is at about midnight in UTC.
    ("Asia/Dhaka", (23.8, 90.4), "2027-03-22T06:01", "2027-03-22T18:10"),
    # Its date is a day ahead of its longitude's.
    ("Pacific/Apia", (-13.8, -171.8), "2027-06-21T06:49", "2027-06-21T18:08"),
    # Its sun sets after midnight.
    ("Atlantic/Reykjavik", (64.1, -21.9), "2027-06-21T02:55", "2027-06-22T00:03"),
]
SLACK_S = 240


def moment(zone, local):
    return datetime.fromisoformat(local).replace(tzinfo=ZoneInfo(zone)).timestamp()
