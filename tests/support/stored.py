"""The files that 0.3.0 wrote. tests/fixtures/README.md lists the settings behind them."""

import json
import re
import shutil

from tests.support.daemon import ROOT, Daemon

FIXTURES = ROOT / "tests/fixtures"
STORED = FIXTURES / "0.3.0"


def read_fixture(name):
    return json.loads((FIXTURES / f"{name}.json").read_text())


class StoredBridge(Daemon):
    """The bridge `porch` on a copy of its stored files, with only the broker's port changed."""

    def __init__(self, folder, port):
        shutil.copytree(STORED / "bridge", folder)
        super().__init__(folder, port, {})

    def write_config(self):
        text = self.config_file.read_text()
        self.config_file.write_text(re.sub(r"port: \d+", f"port: {self.port}", text))

    def start(self):
        return super().start(STATE_DIRECTORY=str(self.state_file.parent))


def levels(lit):
    """Return what each LED of a chain of two emits, given those that are lit."""
    return [lit.get(channel, 0) for channel in range(32)]


LIMIT = 0.8
# Both chips have these. Gamma is 1, so each is brightness, limit and balance or trim multiplied.
COMMON = {
    0: 0.6 * LIMIT,
    2: 0.6 * LIMIT * 0.4,
    3: LIMIT * 40 / 63,
    5: 0.5,
    6: LIMIT * 21 / 63,
    # The half of Night that Level leaves, on a strip that runs down from channel 23.
    **{23 - pixel: LIMIT * level for pixel, level in enumerate([0.2, 0.6, 0.2, 0.2])},
}
HALL = COMMON | {8: LIMIT} | dict.fromkeys(range(24, 28), 0.4 * LIMIT)
