import json
import random
import re
import shutil
import signal
import time

import pytest

from tests.bridge.topics import ROOT, STATUS, catch_up, expect_leds, frames, restart
from tests.support.clock import eventually
from tests.support.daemon import ROOT as PROJECT
from tests.support.daemon import ti_led


def test_state_survives_a_restart(running, mqtt):
    mqtt.publish(
        f"{ROOT}/ceiling/set", {"lamp": {"color": {"g": 255}, "brightness": 51}, "ch3": 102}
    )
    mqtt.publish(f"{ROOT}/ceiling/ch3/set", "OFF")
    catch_up(mqtt)
    restart(running, mqtt)
    expect_leds(mqtt, "ceiling", [0, 0.2, 0, 0])
    mqtt.publish(f"{ROOT}/ceiling/ch3/set", "ON")
    expect_leds(mqtt, "ceiling", [0, 0.2, 0, 0.4])


def test_steady_use_is_saved_while_it_lasts_in_few_writes(running, mqtt):
    began, versions = time.monotonic(), set()
    while len(versions) < 2:
        mqtt.publish(f"{ROOT}/ceiling/ch3/set", {"blink": {"period": time.monotonic() - began + 1}})
        if running.state_file.exists():
            versions.add(running.state_file.read_text())
    assert time.monotonic() - began > 2


def test_kill_9_leaves_a_file_that_opens(daemon, mqtt):
    chance = random.Random(9)
    daemon.config["devices"]["ceiling"] = {"chip": "tlc5941", "simulate": True, "chain": 8}
    draft = daemon.state_file.with_name("state.json.new")
    for level in range(1, 5):
        daemon.start()
        mqtt.expect(STATUS, "online")
        # A kill falls between the two saves, or in the middle of the second.
        mqtt.publish(f"{ROOT}/ceiling/set", {f"ch{it}": level for it in range(128)})
        eventually(daemon.state_file.exists)
        eventually(lambda: daemon.saved()["ceiling"]["lights"]["ch0"]["brightness"] == level)  # noqa: B023
        mqtt.publish(f"{ROOT}/ceiling/set", {f"ch{it}": 99 for it in range(128)})
        catch_up(mqtt)
        daemon.process.terminate()
        give_up = time.monotonic() + chance.uniform(0, 2)
        while not draft.exists() and daemon.process.poll() is None and time.monotonic() < give_up:
            pass
        daemon.stop(signal.SIGKILL)
        mqtt.expect(STATUS, "offline")
        levels = {it["brightness"] for it in daemon.saved()["ceiling"]["lights"].values()}
        assert levels in ({level}, {99})
    assert "afresh" not in daemon.log


@pytest.mark.parametrize(
    "text",
    [
        "",
        '{"version": 1, "devices": {"shelf": {"lig',
        '{"version": 5, "devices": {}}',
        '{"version": 1, "devices": []}',
    ],
)
def test_a_damaged_file_is_set_aside_and_reported(daemon, mqtt, text):
    daemon.state_file.write_text(text)
    earlier = daemon.state_file.with_name("state.json.damaged-1")
    earlier.write_text("earlier")
    daemon.start()
    mqtt.expect(STATUS, "online")
    daemon.stop()
    assert daemon.state_file.with_name("state.json.damaged-2").read_text() == text
    assert earlier.read_text() == "earlier"
    assert "state.json.damaged-2" in daemon.log


@pytest.mark.parametrize("damage", [{"brightness": 0}, {"timer": 5}, {"pixels": [[]], "fades": 1}])
def test_one_devices_damaged_snapshot_is_set_aside_alone(running, mqtt, damage):
    for device_id in ("shelf", "ceiling"):
        mqtt.publish(f"{ROOT}/{device_id}/ch3/set", "51")
    expect_leds(mqtt, "ceiling", [0, 0, 0, 0.2])
    running.stop()
    mqtt.expect(STATUS, "offline")
    devices = running.saved()
    devices["shelf"]["lights"]["ch3"] |= damage
    running.state_file.write_text(json.dumps({"version": 3, "devices": devices}))
    running.start()
    mqtt.expect(STATUS, "online")
    states = [mqtt.json(f"{ROOT}/{it}/ch3")["state"] for it in ("shelf", "ceiling")]
    running.stop()
    aside = running.state_file.with_name("state.json.damaged-1")
    assert (states, aside.name in running.log) == (["OFF", "ON"], True)
    assert json.loads(aside.read_text())["devices"] == {"shelf": devices["shelf"]}


def test_a_device_that_is_left_out_for_a_while_keeps_its_state(running, mqtt):
    mqtt.publish(f"{ROOT}/ceiling/ch3/set", "51")
    catch_up(mqtt)
    ceiling = running.config["devices"].pop("ceiling")
    restart(running, mqtt)
    mqtt.publish(f"{ROOT}/shelf/ch0/set", "ON")
    catch_up(mqtt)
    running.config["devices"]["ceiling"] = ceiling
    restart(running, mqtt)
    expect_leds(mqtt, "ceiling", [0, 0, 0, 0.2])


def test_a_folder_that_cannot_be_written_costs_no_lights_and_is_used_later(daemon, mqtt):
    # Root may write anywhere, so a file stands where the folder should be.
    obstacle = daemon.state_file.with_name("card")
    obstacle.touch()
    daemon.config["bridge"]["state_file"] = "card/state.json"
    daemon.state_file = obstacle / "state.json"
    daemon.start()
    mqtt.expect(STATUS, "online")
    mqtt.publish(f"{ROOT}/shelf/ch0/set", "64")
    expect_leds(mqtt, "shelf", [0.25])
    obstacle.unlink()
    obstacle.mkdir()
    daemon.state_file.write_text("never read")
    eventually(lambda: "is saved again" in daemon.log)
    assert daemon.saved()["shelf"]["lights"]["ch0"]["brightness"] == 64
    assert (obstacle / "state.json.damaged-1").read_text() == "never read"
    assert re.findall(r"Cannot save \S+/(\S+):", daemon.log) == ["state.json", "state.json.topics"]


def test_a_file_that_can_be_read_but_not_replaced_still_restores_the_lights(daemon, mqtt):
    shutil.copy(PROJECT / "tests/fixtures/state-file-v1.json", daemon.state_file)
    daemon.state_file.with_name("state.json.lock").mkdir()
    daemon.start()
    expect_leds(mqtt, "ceiling", [0.2, 0, 0.2, 1])
    assert "Cannot save" in daemon.log


def test_a_second_bridge_on_the_same_file_is_refused(running):
    second = ti_led("bridge", "--config", running.config_file)
    assert second.returncode == 1
    assert "another bridge is using" in second.stderr


@pytest.mark.parametrize(
    ("variable", "place"),
    [("STATE_DIRECTORY", "state.json"), ("XDG_STATE_HOME", "ti-led/state.json")],
)
def test_the_default_place(daemon, mqtt, tmp_path, variable, place):
    del daemon.config["bridge"]["state_file"]
    daemon.start(**{"STATE_DIRECTORY": "", variable: str(tmp_path)})
    mqtt.expect(STATUS, "online")
    mqtt.publish(f"{ROOT}/shelf/ch0/set", "ON")
    assert eventually((tmp_path / place).exists)


def test_long_fades_and_timers_outlive_kill_9_and_sigterm_and_write_nothing(running, mqtt):
    began = time.monotonic()
    mqtt.publish(
        f"{ROOT}/ceiling/set",
        {"ch3": {"brightness": 255, "transition": 100}, "ch4": {"on_time": 90}},
    )
    eventually(running.state_file.exists)
    written = running.state_file.stat().st_mtime_ns
    time.sleep(2)
    assert running.state_file.stat().st_mtime_ns == written

    for how in (signal.SIGKILL, signal.SIGTERM):
        running.stop(how)
        mqtt.expect(STATUS, "offline")
        mqtt.latest.clear()
        earliest = time.monotonic() - began - 1
        running.start()
        leds = eventually(lambda: (found := frames(mqtt, "ceiling"))[4][0] and found)
        assert earliest / 100 < leds[3][0] < (time.monotonic() - began + 1) / 100

    # As if the Pi had been off for the rest of the time.
    running.stop()
    stored = json.loads(running.state_file.read_text())
    for light in stored["devices"]["ceiling"]["lights"].values():
        light["stored_at"] -= 100
    running.state_file.write_text(json.dumps(stored))
    running.start()
    expect_leds(mqtt, "ceiling", [0, 0, 0, 1, 0])
    mqtt.expect(f"{ROOT}/ceiling/ch4", {"state": "OFF"})


def test_version_4_opens_whole(daemon, mqtt):
    """A hue, a blink for a while over a brighter light, and a day that is half over."""
    shutil.copy(PROJECT / "tests/fixtures/state-file-v4.json", daemon.state_file)
    steps = [{"brightness": level, "hold": "8h"} for level in (51, 153, 255)]
    daemon.config["devices"]["ceiling"] = daemon.config["devices"]["ceiling"] | {
        "lights": {"lamp": {"type": "rgbw", "channels": "0-3"}},
        "effects": {"day": {"steps": steps}},
    }
    daemon.start()
    expect_leds(mqtt, "ceiling", [0, 0, 1, 0, 0.2, 0.6])
    mqtt.expect(f"{ROOT}/ceiling/lamp", {"color_mode": "hs", "color": {"h": 240, "s": 100}})


def test_version_3_opens_whole(daemon, mqtt):
    """A sunrise, a counted sequence, a kept effect, and a timer with a picture to go back to."""
    shutil.copy(PROJECT / "tests/fixtures/state-file-v3.json", daemon.state_file)
    steps = [{"brightness": 51, "hold": 100}, {"brightness": 255, "hold": 100}]
    daemon.config["devices"]["ceiling"] = daemon.config["devices"]["ceiling"] | {
        "lights": {},
        "keep_effect": True,
        "effects": {"alarm": {"steps": steps, "repeat": 2}},
        "strips": {"bar": {"channels": "5-8", "sweep": 0.1}},
    }
    daemon.start()
    leds = eventually(lambda: (found := frames(mqtt, "ceiling"))[5][0] and found)
    expected = [0.25, 0.2, 0, 0, 0, 0.6, 0.6, 0.6, 0.6]
    assert [led[0] for led in leds[:9]] == pytest.approx(expected, abs=0.03)
    mqtt.expect(f"{ROOT}/ceiling/ch2", {"state": "OFF", "effect": "breathe", "period": 12})
    daemon.stop()
    saved = daemon.saved()["ceiling"]["lights"]
    assert (saved["ch1"]["return_to"]["brightness"], saved["bar"]["from_middle"]) == (102, True)
    assert (saved["bar"]["goes_back"], saved["bar"]["other"]["pixels"][0]) == (True, [51])


def test_version_2_opens_whole(daemon, mqtt):
    """It was stored in the year 2100, so all goes on from the stored point."""
    shutil.copy(PROJECT / "tests/fixtures/state-file-v2.json", daemon.state_file)
    strips = {"bar": {"channels": "5-8"}}
    daemon.config["devices"]["ceiling"] = daemon.config["devices"]["ceiling"] | {"strips": strips}
    daemon.start()
    leds = eventually(lambda: (found := frames(mqtt, "ceiling"))[4][0] and found)
    expected = [0.5, 0, 0.5, 0.5, 1, 0, 0.2, 0.4, 1]
    assert [led[0] for led in leds[:9]] == pytest.approx(expected, abs=0.012)
    mqtt.expect(f"{ROOT}/ceiling/bar_level", "87.5")
    mqtt.expect(f"{ROOT}/ceiling/ch9", {"state": "OFF"})
    daemon.stop()
    assert daemon.saved()["ceiling"]["lights"]["ch4"]["timer"]["left"] == pytest.approx(
        3600, abs=60
    )


def test_version_1_opens_whole(daemon, mqtt):
    shutil.copy(PROJECT / "tests/fixtures/state-file-v1.json", daemon.state_file)
    daemon.start()
    mqtt.expect(f"{ROOT}/ceiling/ch4", {"effect": "blink 60s 90%"})
    mqtt.publish(f"{ROOT}/ceiling/ch4/set", {"effect": "off"})
    expect_leds(mqtt, "ceiling", [0.2, 0, 0.2, 1, 21 / 63])
