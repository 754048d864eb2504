"""The demo and a browser. Screenshots go to the folder that TI_LED_SCREENSHOTS names."""

import os
import shutil
import signal
import subprocess
from pathlib import Path
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.user import User
from tests.support.broker import free_port, listening
from tests.support.clock import eventually
from tests.support.daemon import ROOT

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("demo"), free_port()
    config, output = folder / "config", folder / "output"
    with output.open("w") as file:
        process = subprocess.Popen(
            [ROOT / "scripts/demo", "--bridge", "--port", str(port), "--dir", config],
            stdout=file,
            stderr=file,
        )
    try:
        eventually(lambda: "Ready at" in output.read_text() or process.poll() is not None, 1200)
        assert f"Ready at http://127.0.0.1:{port}" in output.read_text()
        yield SimpleNamespace(url=f"http://127.0.0.1:{port}", config=config)
    finally:
        process.send_signal(signal.SIGINT)
        process.wait(100)
    broker_port = int(output.read_text().partition("127.0.0.1:")[2].partition(",")[0])
    assert (process.returncode, listening(port), listening(broker_port)) == (0, False, False)
    log = (config / "home-assistant.log").read_text().splitlines()
    # Home Assistant says this of every custom integration.
    assert [it for it in log if "ti_led" in it and "has not been tested" not in it] == []


@pytest.fixture(scope="session")
def browser():
    found = map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=next(filter(None, found), None))


@pytest.fixture
def user(demo, browser, tmp_path, request):
    context = browser.new_context(
        base_url=demo.url,
        viewport={"width": 1500, "height": 1000},
        locale="en-US",
        service_workers="block",
    )
    context.route(lambda url: not url.startswith(demo.url), lambda route: route.abort())
    context.set_default_timeout(30_000)
    someone = User(context.new_page(), Path(os.environ.get("TI_LED_SCREENSHOTS", tmp_path)))
    yield someone
    someone.look(f"end of {request.node.name}")
    context.close()
