"""These tests run only inside tests/virtual-pi: use `scripts/test --kernel`."""

import sys
from pathlib import Path

import pytest

pytest.register_assert_rewrite("tests.kernel.bridge", "tests.kernel.pi")

from tests.kernel.bridge import TOPIC, Bridge  # noqa: E402
from tests.kernel.pi import powered_up  # noqa: E402
from tests.support.broker import Broker, Listener  # noqa: E402


def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.is_relative_to(Path(__file__).parent):
            # The project's limit is meant for code at full speed.
            item.add_marker(pytest.mark.timeout(600))


@pytest.fixture
def bench():
    with powered_up() as bench:
        yield bench


@pytest.fixture
def idle_bridge(tmp_path):
    """Give a bridge that is not started yet, to a test that brings its own bench."""
    broker = Broker(tmp_path).start()
    listener = Listener(broker.port, f"{TOPIC}/#")
    bridge = Bridge(tmp_path / "bridge", broker.port, listener)
    yield bridge
    bridge.kill_if_running()
    listener.close()
    broker.stop()
    # pytest shows it if the test failed.
    sys.stderr.write(bridge.log)
    assert "Traceback" not in bridge.log


@pytest.fixture
def bridge(bench, idle_bridge):
    """Give one that is gone before the bench is unplugged."""
    yield idle_bridge
    idle_bridge.kill_if_running()
