"""The bridge as the service runs it: without root, and with only some classes of device."""

import os
import re
import shutil
from pathlib import Path

import pytest

from tests.kernel.bridge import INSTALLED, wait_for
from tests.kernel.devices import DEVICES, only
from tests.kernel.pi import GPIO_CHIP, PWM_CHIP
from tests.support.daemon import ROOT

# Every Debian has it, and the product cannot have guessed it.
GROUP = "dialout"
NOBODY = ("setpriv", "--reuid=nobody", "--regid=nogroup")


def give_to_group(paths):
    for path in paths:
        shutil.chown(path, group=GROUP)
        path.chmod(0o660)


@pytest.fixture
def open_to_nobody(bridge):
    """Let `nobody` run the bridge. These changes are the guest's own, and end with it."""
    bridge.folder.mkdir()
    shutil.chown(bridge.folder, "nobody")
    python = INSTALLED[0].with_name("python")
    for path in (bridge.folder, python, python.readlink(), python.resolve()):
        for folder in path.parents:
            folder.chmod(folder.stat().st_mode | 0o005)


def test_missing_permission_names_the_group_and_joining_it_is_enough(bench, bridge, open_to_nobody):
    chips = bench.fit(DEVICES)
    for pattern in ("i2c-*", "spidev*", "gpiochip*"):
        give_to_group(Path("/dev").glob(pattern))
    give_to_group([PWM_CHIP / "export", PWM_CHIP / "unexport"])

    bridge.launch(DEVICES, (*NOBODY, "--clear-groups", *INSTALLED))
    for name, where in {
        # It opens its reset pin before its bus.
        "lp3943": "/dev/gpiochip",
        "lp3936_i2c": "/dev/i2c-1",
        "lp3936_spi": "/dev/spidev4.0",
        "tlc5941": f"{PWM_CHIP}/export",
    }.items():
        complaint = bridge.complaint(name)
        assert f"No permission to use {where}" in complaint
        assert f"Add the user to the {GROUP} group" in complaint
    bridge.stop()

    bridge.launch(DEVICES, (*NOBODY, f"--groups={GROUP}", *INSTALLED))
    # udev's part, which it plays some time after each export.
    for channel in (PWM_CHIP / "pwm1", PWM_CHIP / "pwm0"):
        files = [channel / name for name in ("period", "duty_cycle", "enable")]
        wait_for(lambda files=files: all(file.exists() for file in files))
        give_to_group(files)
    bridge.show_scenes(chips)


def test_the_services_user_reads_a_sensor(bench, bridge, open_to_nobody):
    devices = only("tlc5947", inputs={"door": {"gpio": 24}}, lights={"ch1": {"motion": "door"}})
    chip = bench.fit(devices)["tlc5947"]
    for pattern in ("spidev*", "gpiochip*"):
        give_to_group(Path("/dev").glob(pattern))
    bridge.start_without_broker(devices, (*NOBODY, f"--groups={GROUP}", *INSTALLED))
    assert chip.lit() == {}

    bench.sensors[24].drive(True)

    wait_for(chip.lit, {1: 1})


def test_the_unit_allows_the_device_classes_that_this_kernel_gives_the_buses():
    unit = (ROOT / "bridge/ti-led.service").read_text()
    allowed = set(re.findall(r"^DeviceAllow=char-(\S+) rw$", unit, re.MULTILINE))
    characters = Path("/proc/devices").read_text().partition("Block devices:")[0]
    names = {int(major): name for major, name in re.findall(r"(\d+) (\S+)", characters)}

    nodes = ("/dev/i2c-1", "/dev/spidev0.0", GPIO_CHIP)
    assert allowed == {names[os.major(Path(node).stat().st_rdev)] for node in nodes}
