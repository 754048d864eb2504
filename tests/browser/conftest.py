"""The demo and a browser. Screenshots go to the folder that TI_LED_SCREENSHOTS names."""

import os
import re
import shutil
import signal
import subprocess
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.user import PATIENCE_S, User
from tests.support.broker import free_port, listening
from tests.support.clock import eventually
from tests.support.daemon import ROOT

expect.set_options(timeout=PATIENCE_S * 1000)

OURS = "ti_led|workbench|duplicate key|components.automation"
# Home Assistant says the first of every custom integration, and tests cause the others.
EXPECTED = "has not been tested|Shelf is unavailable|Attic runs without these.*Ladder"
SCREENS = {
    "desktop": {"viewport": {"width": 1400, "height": 1000}},
    "phone": {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True},
}


def pytest_itemcollected(item):
    # The demo's first start installs packages, and has a time limit of its own.
    item.add_marker(pytest.mark.timeout(300, func_only=True))


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("demo"), free_port()
    config, output = folder / "config", folder / "output"
    with output.open("w") as file:
        process = subprocess.Popen(
            [ROOT / "scripts/demo", "--bridge", "--port", str(port), "--dir", config],
            stdout=file,
            stderr=file,
            env=os.environ | {"TI_LED_DEMO_OFFLINE": "1"},
        )
    try:
        eventually(lambda: "Ready at" in output.read_text() or process.poll() is not None, 1200)
        assert f"Ready at http://127.0.0.1:{port}" in output.read_text()
        yield SimpleNamespace(url=f"http://127.0.0.1:{port}", config=config, pid=process.pid)
    finally:
        process.send_signal(signal.SIGINT)
        process.wait(100)
    broker_port = int(output.read_text().partition("127.0.0.1:")[2].partition(",")[0])
    assert (process.returncode, listening(port), listening(broker_port)) == (0, False, False)
    log = [
        line
        for file in config.glob("home-assistant.log*")
        for line in file.read_text().splitlines()
    ]
    assert [line for line in log if re.search(OURS, line) and not re.search(EXPECTED, line)] == []


@pytest.fixture(scope="session")
def browser():
    found = map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=next(filter(None, found), None),
            # Nothing but the demo can be reached. Playwright's own filter would turn the cache off.
            args=["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"],
        )


@pytest.fixture(scope="session")
def screens(demo, browser):
    """Each keeps its cache from test to test, which saves most of a load's time."""
    common = {"base_url": demo.url, "locale": "en-US", "service_workers": "block"}
    return {name: browser.new_context(**common, **screen) for name, screen in SCREENS.items()}


@pytest.fixture
def visit(screens):
    """Return what opens a tab."""
    pages, errors = [], []

    def open_tab(screen="desktop", prefix=""):
        pages.append(page := screens[screen].new_page())
        page.set_default_timeout(PATIENCE_S * 1000)
        page.on("pageerror", lambda error: errors.append(error.stack or ""))
        return User(page, os.environ.get("TI_LED_SCREENSHOTS"), prefix)

    yield open_tab
    for page in pages:
        page.close()
    assert [error for error in errors if "/ti_led/" in error] == []


@pytest.fixture
def user(visit, request):
    someone = visit()
    yield someone
    someone.screenshot(f"end of {request.node.name}")


@pytest.fixture
def on_a_phone(visit):
    return visit("phone")


@pytest.fixture(params=["local phone", "adopted desktop"])
def owner(visit, demo, request):
    """Someone at the card of a bare TLC5941, whose name is their `chip`."""
    where, screen = request.param.split()
    someone = visit(screen, f"{request.param} ")
    someone.chip = "Loft" if where == "local" else "Cellar"
    if where == "local":
        someone.add_chip("Loft", "tlc5941", chain=1)
    else:
        someone.adopt_chip("Cellar")
    yield someone
    someone.screenshot(f"end of {request.node.originalname}")
    # A new page, so that set-up mode has ended.
    someone.page.goto("/led-drivers")
    someone.sees("Live card")
    someone.remove_parts(someone.chip)
    # The bridge must have deleted them before it gets its chip back.
    overlay = demo.config / "bridge-state.json.overlay"
    eventually(
        lambda: not overlay.exists() or not re.search('"strips"|"effects"', overlay.read_text())
    )
    someone.remove_chips(someone.chip)
