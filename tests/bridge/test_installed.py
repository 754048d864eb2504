"""The bridge as users get it: outside the checkout, with nothing but what it asks for."""

import shutil
import subprocess
import sys

import pytest

from tests.bridge.topics import ROOT, STATUS, expect_leds
from tests.support.daemon import ROOT as PROJECT
from tests.support.scratch_root import ScratchRoot

PARTS = ("bridge", "custom_components", "LICENSE", "README.md", "pyproject.toml", ".gitignore")
GIT = (
    "git",
    "-c",
    "user.name=Test",
    "-c",
    "user.email=test@example.com",
    "-c",
    "commit.gpgsign=no",
)


def run(*command):
    subprocess.run(command, check=True)


@pytest.fixture
def source(tmp_path):
    """A repository of the working tree, so that what is not yet committed is tested too."""
    folder = tmp_path / "source"
    folder.mkdir()
    for part in PARTS:
        copy = shutil.copytree if (PROJECT / part).is_dir() else shutil.copy
        copy(PROJECT / part, folder / part)
    for arguments in (["init", "-q"], ["add", "."], ["commit", "-qm", "All"]):
        run(*GIT, "-C", folder, *arguments)
    return folder


@pytest.mark.timeout(300)
@pytest.mark.parametrize("way", ["wheel", "git"])
@pytest.mark.slow
def test_an_install_in_a_home_folder_makes_a_service_that_obeys_mosquitto_pub(
    broker, mqtt, source, tmp_path, at_end, monkeypatch, way
):
    root = ScratchRoot(tmp_path / "root")
    root.use_real_python()
    at_end(root.systemctl, "stop")
    # pip would keep the wheel that it builds of a commit.
    monkeypatch.setenv("PIP_NO_CACHE_DIR", "1")
    environment, package = root / "/home/pi/venv", f"git+file://{source}"
    if way == "wheel":
        run("uv", "build", "-q", "--wheel", "--python", sys.executable, "-o", tmp_path, source)
        (package,) = tmp_path.glob("*.whl")
    run("uv", "venv", "-q", "--no-project", "--python", sys.executable, environment)
    run("uv", "pip", "install", "-q", "--python", environment, package)
    # The service must get the commit that was installed, and not this later one.
    (source / "bridge/ti_led_bridge/cli.py").write_text("raise ImportError")
    run(*GIT, "-C", source, "commit", "-qam", "Break it")
    run(environment / "bin/ti-led", "--version")

    run(
        *root.command(environment / "bin/python"),
        *("install", "--unattended", "--host", "127.0.0.1", "--port", str(broker.port)),
        *("--id", "porch", "--device", "shelf", "--chip", "lp3943", "--simulate", "--set=gamma=1"),
    )
    assert (root / "/etc/ti-led/config.example.yaml").exists()
    shutil.rmtree(source)
    if way == "wheel":
        package.unlink()
        before = sorted((root / "/opt/ti-led").iterdir())
        command = (*root.command(environment / "bin/python"), "install")
        update = subprocess.run(command, capture_output=True, text=True, check=False)
        assert (update.returncode, sorted((root / "/opt/ti-led").iterdir())) == (1, before)
        assert f"cannot install from file://{package}" in update.stderr
    root.systemctl("stop")
    mqtt.expect(STATUS, "offline")
    shutil.rmtree(root / "/home")
    root.systemctl("start")
    mqtt.expect(STATUS, "online")
    address = ("-h", "127.0.0.1", "-p", str(broker.port))
    run("mosquitto_pub", *address, "-t", f"{ROOT}/shelf/ch0/set", "-m", "64")
    expect_leds(mqtt, "shelf", [0.25])
