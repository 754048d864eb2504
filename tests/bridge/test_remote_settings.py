"""Changes from Home Assistant lie over the file, within its limits, and outlast its edits."""

import json
import shutil
import threading
from copy import deepcopy

import pytest
from pytest import approx

from tests.bridge.integration import Integration
from tests.bridge.topics import ROOT, STATUS, announced, expect_leds, restart, retained
from tests.support.broker import Listener, acl_file
from tests.support.clock import eventually
from tests.support.daemon import ROOT as PROJECT
from tests.support.daemon import ti_led
from ti_led_bridge.cli import main
from ti_led_bridge.config import load_config
from ti_led_bridge.storage.overlay import Overlay, read_setups
from ti_led_core import Device, SettingsError
from ti_led_core.remote import Ask, Reason, RemoteError
from ti_led_core.setups import Change

STAIRS = {"stairs": {"channels": "3-6"}}
GAMMA = [Change(("gamma",), 3, 1)]


@pytest.fixture
def file(daemon):
    """The section of the chip `ceiling`."""
    daemon.config["bridge"]["remote_settings"] = True
    daemon.config["devices"] = deepcopy(daemon.config["devices"])
    return daemon.config["devices"]["ceiling"]


def overlay_of(daemon):
    return daemon.state_file.with_name("state.json.overlay")


def checked(daemon):
    """Return what `check` prints with the file as it is now."""
    daemon.write_config()
    done = ti_led("check", daemon.config_file)
    assert done.returncode == 0
    return done.stdout


def settings_of(config_file):
    return read_setups(load_config(config_file))["ceiling"].settings


def reload(daemon, bridge):
    daemon.write_config()
    bridge.reload(load_config(daemon.config_file))


def test_without_the_line_a_change_is_refused_and_the_line_named(daemon, here, ceiling):
    here()
    assert not ceiling.description.remote_settings
    with pytest.raises(RemoteError, match="remote_settings: true") as error:
        ceiling.change(gamma=2)
    assert (error.value.reason, overlay_of(daemon).exists()) == (Reason.LOCKED, False)


class TestAnAclThatDeniesTheSettings:
    @pytest.fixture
    def guard(self, tmp_path):
        return acl_file(tmp_path, "readwrite #", "deny ti_led/+/+/status/settings")

    def test_it_leaves_the_commands(self, file, here, broker, at_end):
        here()
        guest = Integration(Listener(broker.guarded_port), "ceiling")
        at_end(guest.mqtt.close)
        before = guest.description
        guest.publish(guest.request(Ask.CHANGE, revision=before.revision, changes=GAMMA))
        guest.send(ch3="ON")
        assert guest.description == before


def test_a_new_strip_works_disturbs_nothing_and_outlives_a_restart(file, running, mqtt, ceiling):
    yaml = running.config_file.read_bytes()
    ceiling.own("entry")
    ceiling.send(lamp={"color": "#ff0000", "on_time": 600}, ch7={"effect": "breathe"})
    lamp, since = mqtt.json(f"{ROOT}/ceiling/lamp"), len(mqtt.heard)
    result = ceiling.change(strips=STAIRS)
    assert result["revision"] == ceiling.description.revision == ceiling.states[-1].revision
    assert [it for it in ceiling.states if it.complete][-1].states.keys() >= {"stairs", "ch7"}
    assert mqtt.json(f"{ROOT}/ceiling/lamp") == lamp
    assert mqtt.json(f"{ROOT}/ceiling/ch7")["effect"] == "breathe"
    assert not [it for it in mqtt.heard[since:] if it[1] == "offline" or "/shelf/ch" in it[0]]
    ceiling.send(stairs={"pixels": [255, 0, 255]})
    expect_leds(mqtt, "ceiling", [1, 0, 0, 1, 0, 1, 0])
    assert running.config_file.read_bytes() == yaml
    restart(running, mqtt)
    expect_leds(mqtt, "ceiling", [1, 0, 0, 1, 0, 1, 0])
    assert ceiling.description.revision == result["revision"]


def test_a_slow_change_holds_up_only_its_own_chips_commands(file, here, mqtt, ceiling, monkeypatch):
    here()
    disk, save = threading.Event(), Overlay.save
    monkeypatch.setattr(Overlay, "save", lambda *arguments: disk.wait(30) and save(*arguments))
    strip = [Change(("strips", "stairs"), STAIRS["stairs"], None)]
    ceiling.publish(
        ceiling.request(Ask.CHANGE, revision=ceiling.description.revision, changes=strip)
    )
    try:
        # The strip does not exist yet, so these work only after the change, and in this order.
        mqtt.publish(f"{ROOT}/ceiling/stairs/set", "ON")
        mqtt.publish(f"{ROOT}/ceiling/stairs/set", "51")
        mqtt.publish(f"{ROOT}/shelf/ch0/set", "ON")
        expect_leds(mqtt, "shelf", [1])
    finally:
        disk.set()
    expect_leds(mqtt, "ceiling", [0, 0, 0, 0.2, 0.2, 0.2, 0.2, 0])
    assert f"{ROOT}/error" not in mqtt.latest


def test_discovery_follows_a_change(file, here, mqtt, listen, ceiling):
    here({"mqtt.stale_topics.GRACE_S": 0})
    ceiling.change(strips=STAIRS, lights={"lamp": file["lights"]["lamp"] | {"name": "{{ Desk }}"}})
    names = {it["name"] for key, it in announced(mqtt.latest).items() if "/ceiling--" in key}
    assert ("Stairs" in names, "{{ Desk }}" in names, "Channel 3" in names) == (True, True, False)
    mqtt.expect(f"{ROOT}/ceiling/ch6", "")
    assert f"{ROOT}/ceiling/ch3" not in retained(listen)


def test_a_named_effect_joins_the_effect_lists_plays_and_goes(file, daemon, here, mqtt, ceiling):
    def effects(light_id):
        topic = f"homeassistant/light/ti_led_porch/ceiling--{light_id}/config"
        return mqtt.json(topic)["effect_list"]

    here()
    before = effects("lamp")
    ceiling.change(strips=STAIRS, effects={"night": {"pixels": [255, 0, 0, 255], "name": "Night"}})
    ceiling.change(effects={"slow": {"effect": "breathe", "period": 12, "low": "20%"}})
    assert ("Night" in effects("stairs"), "Night" in effects("lamp")) == (True, False)
    assert len(effects("lamp")) == len(before) + 1
    assert settings_of(daemon.config_file).entities == ceiling.description.parse().settings.entities
    ceiling.send(stairs={"effect": "Night"})
    expect_leds(mqtt, "ceiling", [0, 0, 0, 1, 0, 0, 1])
    with pytest.raises(SettingsError) as error:
        ceiling.change(effects={"slow": {"effect": "breathe", "period": -1}})
    assert error.value.path == ("effects", "slow", "period")
    ceiling.change(effects={"night": None, "slow": None})
    assert (effects("lamp"), mqtt.json(f"{ROOT}/ceiling/stairs")["effect"]) == (before, "off")


def test_the_spotlight_outlasts_a_change(file, here, mqtt, ceiling):
    here()
    ceiling.ask(Ask.SPOTLIGHT, channels=[3])
    ceiling.change(strips=STAIRS, limit=50)
    expect_leds(mqtt, "ceiling", [0, 0, 0, 0.5, 0])


def test_a_change_that_is_stale_wrong_forbidden_or_unsaved_changes_nothing(
    file, daemon, here, ceiling
):
    here()
    stale = ceiling.description.revision
    revision, saved = ceiling.change(gamma=2)["revision"], overlay_of(daemon).read_text()
    with pytest.raises(RemoteError) as error:
        ceiling.ask(Ask.CHANGE, revision=stale, changes=GAMMA)
    assert error.value.reason is Reason.CONFLICT
    for patch, code, path in [
        ({"strips": {"a": {"channels": "2-4"}}}, "used_twice", "strips.a.channels"),
        ({"lights": {"ch99": {"name": "No"}}}, "no_such_light", "lights.ch99.channels"),
        ({"lights": {"a/#": {"channels": [3]}}}, "invalid_setting", "lights.a/#"),
        ({"lights": {"\ufdd0": {"channels": [3]}}}, "invalid_setting", "lights.\ufdd0"),
        ({"mqtt": {"host": "elsewhere"}}, "invalid_setting", "mqtt"),
        ({"gamma": 3, "pins.xlat": 4}, "not_remote", "pins.xlat"),
        ({"strips": {"a": {"channels": [3], "ddp": True}}}, "not_remote", "strips.a.ddp"),
    ]:
        with pytest.raises(SettingsError) as error:
            ceiling.change(**patch)
        assert (error.value.code, ".".join(error.value.path)) == (code, path)
    overlay_of(daemon).with_name("state.json.overlay.new").mkdir()
    with pytest.raises(RemoteError) as error:
        ceiling.change(gamma=3)
    assert error.value.reason is Reason.NOT_SAVED
    assert (ceiling.description.revision, overlay_of(daemon).read_text()) == (revision, saved)


def test_no_change_or_command_takes_an_led_past_the_files_limits(file, here, mqtt, ceiling):
    file |= {"r_iref": 1953, "max_current_ma": 30, "dot_correction": {"3": 10}}
    file["lights"]["ch3"] = {"limit": 20}
    here()
    for patch in (
        {"lights": {"ch3": {"limit": 21}}},
        {"lights": {"ch3": None}},
        {"max_current_ma": None},
    ):
        with pytest.raises(SettingsError, match="configuration file"):
            ceiling.change(**patch)
    ceiling.change(lights={"ch3": {"limit": 20, "minimum": 19}})
    ceiling.send(ch3=255, dot_correction3=63)
    expect_leds(mqtt, "ceiling", [0, 0, 0, 0.2])
    ceiling.change(minimum=99)
    ceiling.send(**{f"ch{it}": 1 for it in range(3, 16)})
    ceiling.ask(Ask.FRAMES)
    # 31.5 times 1.24 V over 1953 ohms is 20 mA a channel.
    assert 20 * sum(ceiling.frame.levels) == approx(30, rel=0.02)


def test_a_lights_tuning_waits_while_it_is_in_a_strip_but_for_its_limit(
    file, daemon, here, mqtt, ceiling
):
    file["lights"]["ch3"] = {"limit": 20, "name": "Step"}
    here()
    before = ceiling.description
    ceiling.change(strips=STAIRS)
    ceiling.send(stairs="ON")
    expect_leds(mqtt, "ceiling", [0, 0, 0, 0.2, 1, 1, 1, 0])
    assert "ch3 is part of stairs" in checked(daemon)
    ceiling.change(strips={"stairs": None})
    assert (ceiling.description.revision, ceiling.description.changes) == (before.revision, ())


def test_a_strip_and_a_trim_lie_dormant_while_the_chain_is_short(
    file, daemon, here, mqtt, ceiling, caplog
):
    file["chain"] = 2
    bridge = here()
    ceiling.change(strips={"stairs": {"channels": [5, 3, 20, 7]}})
    mqtt.publish(f"{ROOT}/ceiling/dot_correction20/set", "40")
    ceiling.send(stairs="ON", stairs_reverse="ON")
    eventually(lambda: len(ceiling.description.changes) == 2)
    lit = [{3: 1, 5: 1, 7: 1, 20: 40 / 63}.get(it, 0) for it in range(32)]
    expect_leds(mqtt, "ceiling", lit)
    stored = overlay_of(daemon).read_text()

    file["chain"] = 1
    reload(daemon, bridge)
    expect_leds(mqtt, "ceiling", [0] * 16)
    for text in (checked(daemon), caplog.text):
        assert "strips.stairs: channel 20 is past the last channel for lights, 15" in text
        assert "dot_correction.20: channel 20 has no dot correction" in text
    # Its entities stay announced, and its other channels do not become lights.
    topic = "homeassistant/light/ti_led_porch/ceiling--{}/config".format
    eventually(lambda: "status/dormant" in mqtt.latest[topic("stairs")])
    assert not mqtt.latest.get(topic("ch3"))

    file["chain"] = 2
    reload(daemon, bridge)
    expect_leds(mqtt, "ceiling", lit)
    assert (overlay_of(daemon).read_text(), "Dormant" in checked(daemon)) == (stored, False)
    assert mqtt.latest[f"{ROOT}/ceiling/stairs_reverse"] == "ON"


def test_a_change_waits_while_the_file_has_another_value(file, daemon, here, mqtt, ceiling):
    bridge = here()
    ceiling.change(gamma=2)
    ceiling.send(ch3=51)
    for in_file, gamma in ((3, 3), (1, 2)):
        file["gamma"] = in_file
        reload(daemon, bridge)
        expect_leds(mqtt, "ceiling", [0, 0, 0, 0.2**gamma])


def test_a_trim_has_one_home_and_needs_no_remote_settings(running, mqtt):
    mqtt.publish(f"{ROOT}/ceiling/set", {"ch3": "ON", "dot_correction3": 21})
    expect_leds(mqtt, "ceiling", [0, 0, 0, 21 / 63])
    restart(running, mqtt)
    expect_leds(mqtt, "ceiling", [0, 0, 0, 21 / 63])
    assert running.saved()["ceiling"]["controls"] == {}
    running.stop()
    overlay_of(running).unlink()
    mqtt.expect(STATUS, "offline")
    running.start()
    expect_leds(mqtt, "ceiling", [0, 0, 0, 1])


def test_the_test_command_keeps_to_a_limit_from_home_assistant(
    file, daemon, here, ceiling, monkeypatch
):
    file["chain"] = 2
    here()
    ceiling.change(limit=10, strips={"stairs": {"channels": "14-17", "limit": 5}})
    file["chain"] = 1
    daemon.write_config()
    brightest, check = [0] * 16, Device.check_health

    def look(device):
        brightest[:] = map(max, brightest, device.simulator.emitted())
        return check(device)

    monkeypatch.setattr(Device, "check_health", look)
    monkeypatch.setattr("signal.signal", lambda *_: None)
    monkeypatch.setattr("logging.disable", lambda *_: None)
    assert main(["test", str(daemon.config_file), "--device", "ceiling", "--seconds", "0.01"]) == 0
    # A dormant strip's channels are tested too, since a wire is what is being looked for.
    assert brightest == approx([0.1] * 14 + [0.05] * 2, abs=0.001)


def test_export_gives_the_same_lights_without_the_overlay(file, daemon, here, ceiling, tmp_path):
    daemon.config["mqtt"] |= {"username": "leds", "password": "hunter2"}
    file |= {"chain": 2, "interlock": True, "pins": {"xlat": 17, "mode": 27}}
    file["lights"]["lamp"]["white_balance"] = [100, 50, 100]
    file["strips"] = {"sign": {"channels": "28-31", "ddp": False, "ddp.port": 4050}}
    here()
    ceiling.change(
        lights={"lamp": None, "ch9": {"name": "on: #1 \u968e", "minimum": 30}},
        strips={"arc": {"type": "rgbw", "channels": "0-7"}, "far": {"channels": "20-23"}},
        effects={
            "null": {"steps": [{"color": "#ff0000", "hold": 1}, {"pixels": [0, 9], "hold": 1}]}
        },
        dot_correction={"3": 40},
    )
    file["limit"] = 25
    file["lights"]["near"] = {"channels": [20, 21, 22, 23]}
    daemon.write_config()
    text = ti_led("export", daemon.config_file).stdout
    assert ("hunter2" in text, "#   - 20-23" in text or "[20-23]" in text) == (False, True)
    copy = tmp_path / "copy.yaml"
    copy.write_text(text)
    assert ti_led("check", copy).returncode == 0
    assert settings_of(copy).entities == settings_of(daemon.config_file).entities
    # In the place of the file, it overtakes nothing that runs.
    daemon.config_file.write_text(text)
    assert "Dormant: ceiling.strips.far" in (said := ti_led("check", daemon.config_file).stdout)
    assert settings_of(copy).entities == settings_of(daemon.config_file).entities
    assert "Dormant: ceiling.effects" not in said


def test_an_overlay_cannot_do_what_a_request_cannot(file, daemon, here, ceiling):
    here()
    strips = {"a": {"channels": [3], "ddp": True}}
    ceiling.change(as_is=True, r_iref=600, transition=2, strips=strips, **{"pins.xlat": 4})
    settings = settings_of(daemon.config_file)
    assert (settings.raw.keys() - file.keys(), "a" in settings.entities) == ({"transition"}, False)


def test_version_2_of_the_overlay_opens_whole(file, daemon, here, mqtt, ceiling):
    shutil.copy(PROJECT / "tests/fixtures/overlay-v2.json", overlay_of(daemon))
    here()
    assert ceiling.description.history == ("5f1c0de2a9b34477", 4)
    ceiling.send(ch0="ON", stairs={"effect": "Night"})
    expect_leds(mqtt, "ceiling", [0.5, 0, 0.5, 0, 0, 0.5 * 40 / 63, 0])


def test_version_1_of_the_overlay_opens_whole(file, daemon, here, mqtt, ceiling):
    shutil.copy(PROJECT / "tests/fixtures/overlay-v1.json", overlay_of(daemon))
    here()
    entities = ceiling.description.parse().settings.entities
    assert (entities["ch0"].name, entities["stairs"].light.strip.sweep_s) == ("Sconce", 0.15)
    ceiling.send(ch0=128, stairs="ON")
    expect_leds(mqtt, "ceiling", [0.5 * (128 / 255) ** 2.2, 0, 0.5, 0.5, 0.5, 0.5, 0])
    ceiling.change(transition=1)
    assert json.loads(overlay_of(daemon).read_text())["devices"]["attic"][0]["value"] == "Loft"


@pytest.mark.parametrize(
    "text",
    [
        "{",
        '{"version": 3}',
        '{"version": 1, "devices": {"ceiling": [{"path": ["lights"], "value": 1, "file": null}]}}',
    ],
)
def test_an_overlay_that_cannot_be_read_is_named_and_kept(file, daemon, here, mqtt, ceiling, text):
    overlay_of(daemon).write_text(text)
    assert "are left out" in checked(daemon)
    here()
    ceiling.change(gamma=2)
    assert overlay_of(daemon).with_name("state.json.overlay.damaged-1").read_text() == text
    assert mqtt.latest[STATUS] == "online"
