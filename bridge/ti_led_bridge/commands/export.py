"""`ti-led export`: prints the configuration with the stored changes written into it."""

import re
import sys
from pathlib import Path
from textwrap import indent

import click
import yaml

from ti_led_core.settings import kinds, nested
from ti_led_core.setups import SetUp, exported

from ..config import load_config
from ..install import service
from ..storage.overlay import read_setups
from .options import config_option

_NO_PASSWORD = "# The broker's password is left out. Give mqtt.password or mqtt.password_file.\n"  # noqa: S105


class _Dumper(yaml.SafeDumper):
    """Writes a value that stands twice in full, since an anchor would tie later edits together."""

    def ignore_aliases(self, _data: object) -> bool:
        return True

    def represent_str(self, data: str) -> yaml.ScalarNode:
        """Quote a time. Some readers take 08:00 for a number, though PyYAML does not."""
        style = "'" if re.fullmatch(r"\d+(:\d+)+", data) else None
        return self.represent_scalar("tag:yaml.org,2002:str", data, style)

    def represent_float(self, data: float) -> yaml.ScalarNode:
        """Write 1.275 as 1.2750, or `check` would ask whether the point separates thousands."""
        node = super().represent_float(data)
        if kinds.two_readings(node.value):
            node.value += "0"
        return node


_Dumper.add_representer(str, _Dumper.represent_str)
_Dumper.add_representer(float, _Dumper.represent_float)


def _yaml(data: object) -> str:
    return yaml.dump(
        data, Dumper=_Dumper, sort_keys=False, default_flow_style=None, allow_unicode=True
    )


def _device(setup: SetUp) -> dict[str, object]:
    section = nested(exported(setup))
    for name in section.keys() & {"lights", "strips"}:
        # With `ddp: false`, its details stay dotted, or they would turn it on.
        section[name] = {
            key: part if part.get("ddp") is False else nested(part)
            for key, part in section[name].items()
        }
    if isinstance(inputs := section.get("inputs"), dict):
        # `check` asks whether a bare number was meant in milliseconds.
        section["inputs"] = {
            key: given | {"debounce": f"{given['debounce']}s"} if "debounce" in given else given
            for key, given in inputs.items()
        }
    return section


@click.command()
@config_option
def export(file: Path) -> None:
    """Print the configuration with Home Assistant's changes in it."""
    service.load_variables(file)
    config = load_config(file, login=False)
    setups = read_setups(config)
    mqtt = {key: value for key, value in config.sections["mqtt"].items() if key != "password"}
    # On another machine, the host's name would make another ID, and so other entities.
    bridge = {**config.sections["bridge"], "id": config.bridge_id}
    devices = {key: _device(setup) for key, setup in setups.items()}
    text = _NO_PASSWORD if config.has_inline_password else ""
    text += _yaml({"mqtt": mqtt, "bridge": bridge, "devices": devices})
    for device_id, setup in setups.items():
        for dormant in setup.left_out.values():
            text += "\n# Dormant, and so left out:\n"
            text += indent(_yaml({f"{device_id}.{dormant}": dormant.value}), "#   ")
    # It is meant for a file, which is UTF-8 whatever the terminal's encoding.
    sys.stdout.buffer.write(text.encode())
