"""What runs is a function of the file and the stored changes, and passes none of its ceilings."""

import pytest
from pytest import approx

from ti_led_core import Device, SettingsError, parse_settings
from ti_led_core.settings import CHIPS, LIGHT, STRIP, table_for
from ti_led_core.setups import (
    Change,
    Stored,
    by_path,
    canonical,
    changed,
    exported,
    may_change,
    plan_move,
    resolve,
)

# Written out again, so that allowing a setting takes a second thought. Any other is refused.
TUNING = """name use gamma limit minimum transition on_start constant_brightness report_fades
    white_kelvin interlock on_brightness keep_effect"""
OF_A_LIGHT = f"""{TUNING} type channels white_balance cold_kelvin warm_kelvin on_effect button
    motion.inputs motion.hold motion.brightness motion.only_if"""
ALLOWED = {
    "": f"""{TUNING} lights strips effects dot_correction on_stop max_current_ma ambient_averaging
        ambient_interval lux_at_zero lux_at_full_scale auto_dark_ambient auto_dark_brightness
        auto_bright_ambient auto_bright_brightness""".split(),
    "lights": OF_A_LIGHT.split(),
    "strips": f"{OF_A_LIGHT} order sweep pixel_size motion.start motion.end".split(),
}
VALUES = [True, False, 0, 1, 2, 3, 5, 20, 0x61, 500, 2000, 2_000_000, "external", "127.0.0.1"]
VALUES += ["spidev1.0", "gpiochip1", {3: 40}, {"door": {"gpio": 5}}, [52, 13], "UTC", *CHIPS]
FILE = {
    "chip": "tlc5941",
    "simulate": True,
    "r_iref": 2000,
    "max_current_ma": 200,
    "limit": 80,
    "lights": {
        "ch3": {"limit": 20},
        "ch4": {"limit": 100},
        "lamp": {"type": "rgb", "channels": [0, 1, 2], "white_balance": [100, 50, 100]},
    },
    "strips": {"arc": {"channels": "12-15", "ddp": True}},
}


def stored(raw, changes=()):
    return Stored(canonical(CHIPS[raw["chip"]], raw), changes, on_bridge=True)


def change(raw, patch):
    """Return the set-up after a change from Home Assistant."""
    before = resolve(stored(raw))
    return changed(before, by_path(patch))


def edited(setup, raw):
    """Return the set-up after an edit of its file."""
    return resolve(stored(raw, setup.stored.changes))


def emitted(setup, **commands):
    """Return what the LEDs emit after some commands, or with every light at full."""
    device, entities = Device("chip", setup.settings), setup.settings.entities
    device.start().result()
    device.send(commands or {key: 255 for key, entity in entities.items() if entity.light}).result()
    device.stop()
    return device.simulator.emitted()


def tlc(**settings):
    return {"chip": "tlc5941", "simulate": True, "gamma": 1, **settings}


def declared():
    for name, chip in CHIPS.items():
        yield from ((name, "", setting) for setting in table_for(chip).settings.values())
    for section, table in (("lights", LIGHT), ("strips", STRIP)):
        yield from (("tlc5941", section, setting) for setting in table.settings.values())


@pytest.mark.slow
def test_every_declared_setting_is_refused_unless_it_is_on_the_list():
    refused = set()
    for chip, section, setting in declared():
        assert may_change(section, setting.key) == (setting.key in ALLOWED[section]), setting.key
        if setting.key in ALLOWED[section]:
            assert not setting.wiring
            continue
        raw = {"chip": chip, "simulate": True, "lights": {"a": {"channels": [0]}}}
        raw["strips"] = {"a_strip": {"channels": "1-2"}}
        before, entities = canonical(CHIPS[chip], raw), parse_settings(raw).entities
        for value in (setting.example, *getattr(setting.kind, "options", ()), *VALUES):
            own = {setting.key: value}
            patch = (
                {section: {key: part | own for key, part in raw[section].items()}}
                if section
                else own
            )
            try:
                after = change(raw, patch).settings
            except SettingsError as error:
                if error.code == "not_remote":
                    refused.add(setting.key)
            else:
                assert after.entities == entities, (chip, patch)
                assert after.raw.get(setting.key) == before.get(setting.key), (chip, patch)
    # Were no value ever valid, all of the above would pass without the list.
    assert refused >= {"chip", "spi", "address", "pins.xlat", "r_iref", "inputs", "inverted"}
    assert refused >= {"boost_voltage", "gpio_chip", "ddp", "ddp.port", "location", "time_zone"}


@pytest.mark.parametrize(
    ("patch", "path"),
    [
        ({"pins.xlat": 4}, "pins.xlat"),
        ({"r_iref": 1000}, "r_iref"),
        ({"strips": {"arc": None}}, "strips.arc.ddp"),
        ({"strips": {"arc": {"channels": "12-15", "ddp": {"port": 80}}}}, "strips.arc.ddp"),
        ({"strips": {"new": {"channels": "6-7", "ddp.port": 80}}}, "strips.new.ddp.port"),
    ],
)
def test_another_spelling_or_a_deletion_is_no_way_round(patch, path):
    with pytest.raises(SettingsError) as error:
        change(FILE, patch)
    assert (error.value.code, ".".join(error.value.path)) == ("not_remote", path)


@pytest.mark.parametrize("patch", [{"pins": {"xlat": 4}}, {"strips": None, "pins": {"mode": 4}}])
def test_a_section_cannot_be_slipped_in_as_one_setting(patch):
    with pytest.raises(SettingsError, match="is not one setting"):
        change(FILE, patch)


LAMP = {"type": "rgb", "channels": [0, 1, 2]}


@pytest.mark.parametrize(
    ("patch", "path", "channel", "limit"),
    [
        ({"limit": 81}, "limit", 0, 80),
        ({"limit": None}, "limit", 0, 80),
        ({"lights": {"ch5": {"limit": 81}}}, "lights.ch5.limit", 5, 80),
        ({"lights": {"ch3": None}}, "lights.ch3.limit", 3, 20),
        ({"lights": {"pair": {"channels": [3, 5], "limit": 81}}}, "lights.pair.limit", 5, 80),
        ({"lights": {"lamp": LAMP}}, "lights.lamp.white_balance", 1, 40),
    ],
)
def test_a_value_that_the_file_would_only_hold_down_is_refused(patch, path, channel, limit):
    with pytest.raises(SettingsError, match=f"holds channel {channel} to {limit} %") as error:
        change(FILE, patch)
    assert (error.value.code, ".".join(error.value.path)) == ("above_file_limit", path)


@pytest.mark.parametrize(
    "patch",
    [
        {"lights": {"pair": {"channels": [5, 3]}}},
        {"lights": {"pair": {"channels": [4, 5], "limit": 100}}},
        {"lights": {"lamp": FILE["lights"]["lamp"] | {"channels": [1, 0, 2]}}},
        {"lights": {"lamp": None}},
        {"strips": {"row": {"channels": [5, 3], "pixel_size": 2}}},
    ],
)
def test_no_way_of_grouping_takes_a_channel_past_the_files_limit(patch):
    file = {key: value for key, value in FILE.items() if key not in ("max_current_ma", "strips")}
    ceilings = [0.8, 0.4, 0.8, 0.2, 1, 0.8]
    found = emitted(change(file, patch))
    assert [min(level, most) for level, most in zip(found, ceilings, strict=False)] == approx(
        found[:6], abs=0.001
    )
    assert (found[3], found[5]) == approx((0.2, 0.8), abs=0.001)


@pytest.mark.parametrize("asked", [201, None])
def test_the_files_current_can_be_lowered_but_not_raised_or_removed(asked):
    assert change(FILE, {"max_current_ma": 150}).settings.values["max_current_ma"] == 150
    with pytest.raises(SettingsError, match="at most 200 mA"):
        change(FILE, {"max_current_ma": asked})


def test_a_minimum_cannot_lift_a_light_over_its_limit():
    with pytest.raises(SettingsError, match="must be below the limit"):
        change(FILE, {"lights": {"ch3": {"limit": 20, "minimum": 21}}})
    setup = change(tlc(), {"lights": {"ch0": {"minimum": 20}}})
    for limit, lowest in ((50, 0.2), (10, 0.1 / 255)):
        assert emitted(edited(setup, tlc(limit=limit)), ch0=1)[0] == approx(lowest, abs=0.002)


@pytest.mark.parametrize(
    ("lights", "lit", "dormant"),
    [
        ({"ch20": {"limit": 90}}, {1: 1, 3: 1, 7: 1, 20: 0.9}, []),
        ({"lamp": {"channels": [7]}}, {1: 0, 3: 0, 7: 1, 20: 0}, [("strips", "stairs")]),
    ],
)
def test_the_file_caps_a_stored_strip_or_leaves_it_dormant(lights, lit, dormant):
    setup = change(tlc(chain=2), {"strips": {"stairs": {"channels": [3, 1, 20, 7]}}})
    after = edited(setup, tlc(chain=2, lights=lights))
    found = emitted(after)
    assert ({channel: found[channel] for channel in lit}, list(after.dormant)) == (
        approx(lit, abs=0.001),
        dormant,
    )
    assert edited(after, tlc(chain=2)).settings.entities == setup.settings.entities


@pytest.mark.parametrize("light", [{}, {"channels": [0]}])
@pytest.mark.parametrize(
    ("edit", "level", "overtaken"),
    [({"limit": 10}, 0.1, False), ({"limit": 60}, 0.3, False), ({"gamma": 2}, 0.3, True)],
)
def test_of_two_limits_the_lower_holds(light, edit, level, overtaken):
    setup = change(
        tlc(lights={"ch0": light}), {"lights": {"ch0": light | {"limit": 30, "name": "A"}}}
    )
    after = edited(setup, tlc(lights={"ch0": light | edit}))
    assert (emitted(after)[0], bool(after.dormant)) == (approx(level, abs=0.001), overtaken)
    assert emitted(edited(after, tlc(lights={"ch0": light})))[0] == approx(0.3, abs=0.001)


def test_a_limit_that_was_only_copied_follows_the_file():
    file = tlc(lights={"lamp": LAMP | {"limit": 50}})
    setup = change(file, {"lights": {"lamp": LAMP | {"limit": 50, "name": "Desk"}}})
    after = edited(setup, tlc(lights={"lamp": LAMP | {"limit": 80}}))
    assert (emitted(after)[0], after.settings.entities["lamp"].name) == (approx(0.8), "Desk")


def test_a_deleted_light_comes_back_whole_when_its_file_changes_and_not_for_a_spelling():
    setup = change(tlc(lights={"lamp": LAMP}), {"lights": {"lamp": None}})
    respelt = edited(setup, tlc(lights={"lamp": {"channels": "0-2", "type": "RGB", "limit": 9}}))
    assert ("lamp" in respelt.settings.entities, respelt.dormant) == (False, {})
    after = edited(setup, tlc(lights={"lamp": LAMP | {"on_start": "off"}}))
    assert emitted(after, lamp="#ff0000")[:3] == [1, 0, 0]
    assert list(after.dormant) == [("lights", "lamp")]


def test_a_dormant_parts_channels_and_a_later_parts_are_not_taken_from_them():
    strips = {"a": {"channels": "0-1"}, "b": {"channels": "2-3"}, "c": {"channels": "15-16"}}
    setup = edited(change(tlc(chain=2), {"strips": strips}), tlc())
    for channels, owner in (("0-2", "b"), ([0, 15], "c")):
        with pytest.raises(SettingsError, match=f"strips.a.channels: .* used by {owner}"):
            changed(setup, {("strips", "a"): {"channels": channels}})


def test_a_strip_lies_dormant_while_its_chain_is_too_short():
    strip = {"channels": "12-19", "limit": 50}
    setup = change(tlc(chain=2), {"strips": {"row": strip}, "dot_correction": {20: 40}})
    short = edited(setup, tlc())
    assert set(short.dormant) == {("strips", "row"), ("dot_correction", "20")}
    assert {"row", "row_level", "dot_correction20"} <= short.dormant_entities.keys()
    assert emitted(short) == [1] * 12 + [0] * 4
    assert emitted(edited(short, tlc(chain=2)))[11:21] == approx(
        [1, *[0.5] * 8, 40 / 63], abs=0.001
    )


@pytest.mark.parametrize("in_file", [False, True])
def test_stored_effects_whose_names_are_past_the_limit_lie_dormant(in_file):
    """The file is that of an earlier bridge, which had no such limit."""
    effects = {
        f"e{number}": {"effect": "breathe", "name": f"{number:0200}"} for number in range(42)
    }
    changes = tuple(Change(("effects", key), effect) for key, effect in effects.items())
    setup = resolve(stored(tlc(effects=effects)) if in_file else stored(tlc(), changes))
    assert {path[1]: dormant.value for path, dormant in setup.dormant.items()} == {
        key: effects[key] for key in ("e40", "e41")
    }
    assert effects["e39"]["name"] in setup.settings.entities["ch0"].light.effects
    with pytest.raises(SettingsError, match="8000 bytes in all"):
        changed(setup, {("effects", "more"): {"effect": "breathe"}})
    assert list(changed(setup, {("effects", "e0"): None}).dormant) == [("effects", "e41")]


def test_one_of_two_settings_that_no_longer_agree_waits():
    file = {"chip": "lp3936", "simulate": True}
    setup = change(file, {"auto_dark_ambient": 40, "gamma": 1})
    after = edited(setup, file | {"auto_dark_ambient": None, "auto_bright_ambient": 30})
    assert (list(after.dormant), after.settings.values["gamma"]) == ([("auto_dark_ambient",)], 1)


@pytest.mark.parametrize(
    ("flag", "light", "color"),
    [
        ("interlock", {"type": "rgbw", "channels": "0-3"}, {"color": [255, 0, 0, 255]}),
        ("constant_brightness", {"type": "cwww", "channels": "0-1"}, {"color_temp": 3815}),
    ],
)
def test_the_files_flags_hold(flag, light, color):
    file = tlc(lights={"lamp": light}, **{flag: True})
    for patch in (
        {flag: False},
        {"lights": {"lamp": light | {flag: False}}},
        {"lights": {"lamp": None}},
    ):
        with pytest.raises(SettingsError, match="configuration file"):
            change(file, patch)
        # The same change, made before the file had the flag.
        setup = edited(change(tlc(lights={"lamp": light}), patch), file)
        assert sum(emitted(setup, lamp=color)) == approx(1, abs=0.001)
    own = change(tlc(), {"lights": {"lamp": light | {flag: False}}})
    assert sum(emitted(edited(own, tlc(**{flag: True})), lamp=color)) == approx(1, abs=0.001)


def test_a_move_takes_the_old_files_ceilings_along_and_names_what_stays():
    file = FILE | {"lights": {"lamp": FILE["lights"]["lamp"]}, "max_current_ma": None}
    source = change(file, {"lights": {"lamp": None}, "strips": {"row": {"channels": "0-3"}}})
    target = stored(tlc(strips={"old": {"channels": "2-5"}}, lights={"ch9": {"limit": 5}}))
    move = plan_move(source, target, {})
    assert (move.left_behind, move.replaced) == (
        [("r_iref",), ("strips", "arc", "ddp")],
        [("strips", "old")],
    )
    assert emitted(move.result) == approx([0.8, 0.4, *[0.8] * 7, 0.05, *[0.8] * 6], abs=0.001)


@pytest.mark.parametrize(
    "edit",
    [
        {"lights": {"desk": LAMP}},
        {"lights": {"lamp": {"type": "rgbw", "channels": "0-3"}}},
        {"lights": {"lamp": {"channels": [1, 2]}, "spot": {"channels": [0]}}},
        {"strips": {"lamp": LAMP}},
    ],
)
def test_stored_ceilings_guard_their_leds_whatever_the_file_makes_of_them(edit):
    own = LAMP | {"limit": 50, "white_balance": [20, 100, 100]}
    after = edited(change(tlc(lights={"lamp": LAMP}), {"lights": {"lamp": own}}), tlc(**edit))
    limits = [after.settings.ceilings[channel].share for channel in range(3)]
    assert (limits, list(after.dormant)) == (approx([0.1, 0.5, 0.5]), [("lights", "lamp")])
    assert emitted(after)[0] <= 0.1 + 0.5 / 4095 + 1e-9


@pytest.mark.parametrize("edit", [{"limit": 30}, {"limit": 10, "on_start": "off"}])
def test_a_later_save_does_not_hand_ones_own_limit_to_the_file(edit):
    setup = change(tlc(lights={"lamp": LAMP}), {"lights": {"lamp": LAMP | {"limit": 30}}})
    setup = edited(setup, tlc(lights={"lamp": LAMP | edit}))
    path = "lights", "lamp"
    setup = changed(setup, {path: setup.stored.values[path] | {"name": "Desk"}})
    setup = edited(setup, tlc(lights={"lamp": LAMP | edit | {"limit": None}}))
    assert (emitted(setup)[0], setup.dormant) == (approx(0.3, abs=0.001), {})


def test_a_setting_that_was_cleared_cannot_stop_a_start():
    file = {"chip": "lp3936", "simulate": True, "auto_bright_ambient": 95}
    after = edited(change(file, {"auto_bright_ambient": None}), file | {"auto_dark_ambient": 85})
    assert (list(after.dormant), after.settings.values["auto_bright_ambient"]) == (
        [("auto_bright_ambient",)],
        95,
    )


def test_the_files_strip_overtakes_a_stored_group_of_its_id():
    setup = change(tlc(), {"lights": {"stairs": {"channels": [0]}}})
    after = edited(setup, tlc(strips={"stairs": {"channels": "4-5"}}))
    assert ([path for path in after.stored.values if path[1:]], list(after.dormant)) == (
        [("strips", "stairs")],
        [("lights", "stairs")],
    )


def test_a_default_that_was_chosen_moves_too():
    move = plan_move(change(tlc(), {"on_start": "restore"}), stored(tlc(on_start="on")), {})
    assert (move.result.settings.values["on_start"], move.replaced) == ("restore", [("on_start",)])


def test_a_light_whose_minimum_a_ceiling_has_overruled_can_be_renamed():
    path, lamp = ("lights", "lamp"), {"channels": [3], "minimum": 12}
    setup = edited(change(tlc(), {"lights": {"lamp": lamp}}), tlc(limit=5))
    assert changed(setup, {path: lamp | {"name": "Desk"}}).settings.entities["lamp"].name == "Desk"
    with pytest.raises(SettingsError, match="must be below the limit"):
        changed(setup, {path: lamp | {"minimum": 13}})


def test_an_export_keeps_a_minimum_that_only_some_lights_have_room_for(start):
    file = {"chip": "tlc5941", "simulate": True, "minimum": 20, "lights": {"ch1": {"limit": 60}}}
    setup = resolve(Stored(file, (Change(("limit",), 10),)))
    dimmest = {"ch0": {"brightness": 1}, "ch1": {"brightness": 1}}
    rig = start(**exported(setup))
    rig.send(**dimmest)
    assert emitted(setup, **dimmest)[:2] == approx([0, 0.2], abs=0.001)
    assert rig.chip.emitted()[:2] == approx([0, 0.2], abs=0.001)
