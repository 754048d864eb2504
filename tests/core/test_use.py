"""`use`: lights, indicators and unused channels."""

import pytest

from ti_led_core import CommandError, SettingsError, parse_settings
from ti_led_core.setups import Stored, resolve


def categories(**settings):
    entities = parse_settings({"chip": "tlc5941", "simulate": True} | settings).entities
    return {key: entity.category for key, entity in entities.items() if entity.light}


def test_every_channel_is_a_light_by_default():
    assert categories() == {f"ch{channel}": None for channel in range(16)}


def test_the_devices_use_is_for_its_single_channels_alone():
    assert categories(
        use="unused",
        lights={
            "ch0": {"use": "indicator"},
            "ch1": {"use": "light"},
            "ch2": {"name": "Spare"},
            "ch3": {"use": "unused"},
            "ch4": {"use": "indicator"},
            "pair": {"channels": "3-4"},
        },
        strips={"row": {"channels": "5-7"}, "bar": {"channels": "8-9", "use": "indicator"}},
    ) == {"ch0": "config", "ch1": None, "pair": None, "row": None, "bar": "config"}


def test_nothing_that_works_an_indicator_is_an_areas_control():
    raw = {"use": "indicator", "strips": {"bar": {"channels": "2-4", "use": "indicator"}}}
    entities = parse_settings({"chip": "lp3936", "simulate": True} | raw).entities.values()
    controls = (entity for entity in entities if entity.kind in ("light", "switch", "number"))
    assert {entity.category for entity in controls} == {"config"}


@pytest.mark.parametrize(
    ("section", "part", "light_id", "lit"),
    [
        ("lights", {}, "ch1", ".#.."),
        ("lights", {"channels": "1-2"}, "pair", ".##."),
        ("strips", {"channels": "1-3"}, "row", ".###"),
    ],
)
def test_an_unused_light_is_dark_and_comes_back_as_it_was(start, section, part, light_id, lit):
    rig = start("tlc5941", **{section: {light_id: part}})
    before = rig.device.settings.entities.keys()
    rig.send(**{light_id: 200})
    rig.reconfigure(**{section: {light_id: part | {"use": "unused"}}})
    assert rig.lit() == "...."
    assert rig.device.settings.entities.keys() == {
        key for key in before if key != light_id and not key.startswith(f"{light_id}_")
    }
    with pytest.raises(CommandError, match=f"{light_id}.* unused"):
        rig.send(**{light_id: "ON"})
    rig.restart()
    rig.reconfigure(**{section: {light_id: part}})
    assert (rig.lit(), rig.device.light(light_id).brightness) == (lit, 200)


def test_on_start_and_identify_leave_it_dark_but_the_spotlight_can_show_it(start):
    rig = start("tlc5941", use="unused", on_start="on", lights={"ch2": {"use": "light"}})
    assert rig.lit() == "..#."
    rig.send(identify="PRESS")
    assert set(rig.clock.sample(rig.lit, 9, 0.1)) == {"..#."}
    rig.device.spotlight([0])
    rig.clock.settle()
    assert rig.lit() == "#..."


def test_an_lp3936s_unused_lights_take_their_colours_and_switches_along():
    settings = parse_settings({"chip": "lp3936", "simulate": True, "use": "unused"})
    assert settings.unused.keys() == {"main", "sub", "rgb"}
    assert not {"red", "main_auto"} & settings.entities.keys()


def test_a_dormant_light_keeps_the_masters_id():
    raw = {"chip": "tlc5941", "simulate": True, "lights": {"master": {"channels": [20]}}}
    setup = resolve(Stored(raw))
    assert (setup.settings.master.id, [*setup.dormant_entities]) == ("master_dimmer", ["master"])


def test_a_spare_channel_that_becomes_an_input_is_not_dormant():
    lights = {"ch14": {"use": "unused", "name": "Spare"}, "ch15": {"use": "unused"}}
    raw = {"chip": "lp3943", "simulate": True, "inputs": [14, 15], "lights": lights}
    assert [*resolve(Stored(raw)).dormant] == [("lights", "ch14")]


def test_an_input_may_be_called_master():
    raw = {"chip": "tlc5941", "simulate": True, "inputs": {"master": {"gpio": 24}}}
    assert parse_settings(raw).master.id == "master_dimmer"


def test_a_misspelt_use_is_named():
    with pytest.raises(SettingsError, match=r"lights\.ch0\.use.*did you mean indicator"):
        categories(lights={"ch0": {"use": "indicater"}})
