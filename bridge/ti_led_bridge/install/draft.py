"""A new configuration with the files that it names, before and after it is put in place."""

import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from textwrap import indent
from typing import Any

import yaml

from ..config import Config, load_config
from ..errors import BridgeError
from .host import write
from .paths import EXAMPLE

PASSWORD_FILE = "password.txt"  # noqa: S105 - the name, not the secret
_HEADING = f"""\
# {EXAMPLE} shows more settings. After a change, run:
#   sudo ti-led check && sudo systemctl reload ti-led
# bridge.id is part of every topic and entity, so keep it. Every user can read this file, so keep
# the broker's password in a password_file.
"""


def _yaml(sections: dict[str, Any]) -> str:
    return yaml.safe_dump(sections, sort_keys=False, allow_unicode=True)


@dataclass
class Draft:
    """The sections of a configuration, and the contents of the files beside it."""

    bridge: dict[str, Any]
    mqtt: dict[str, Any] = field(default_factory=dict)
    # A configuration needs a device, so this one stands in while the broker is tried.
    devices: dict[str, Any] = field(
        default_factory=lambda: {"trial": {"chip": "lp3943", "simulate": True}}
    )
    # By device, settings that are written as a comment at the end of its section.
    examples: dict[str, dict[str, Any]] = field(default_factory=dict)
    files: dict[str, bytes] = field(default_factory=dict)

    def check(self) -> Config:
        """Read it as the bridge will, or raise BridgeError."""
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "config.yaml")
            self.save(file)
            try:
                return load_config(file)
            except BridgeError as error:
                # The line of a file that the user has never seen is no help.
                reason = str(error).removeprefix(f"{file}, line ").lstrip("0123456789: ")
                raise BridgeError(reason.replace(f"{folder}/", "")) from None

    def save(self, file: Path, group: int = -1) -> None:
        """Write it, with the password and the key for root and one group alone."""
        files = {file.with_name(name): contents for name, contents in self.files.items()}
        for path, contents in files.items():
            if path.exists() and path.read_bytes() != contents:
                raise BridgeError(f"{path} is in the way; move it, and run this again")
        for path, contents in files.items():
            # A certificate's file may have its key in it too.
            secret = path.name == PASSWORD_FILE or b"PRIVATE KEY" in contents
            write(path, contents, 0o640 if secret else 0o644, group)
        text = f"{_HEADING}{_yaml({'mqtt': self.mqtt, 'bridge': self.bridge})}devices:\n"
        for device_id, device in self.devices.items():
            text += indent(_yaml({device_id: device}), "  ")
            if example := self.examples.get(device_id):
                text += indent(_yaml(example), "    # ")
        write(file, text)
