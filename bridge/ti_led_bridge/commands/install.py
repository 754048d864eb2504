"""`ti-led install`: makes the bridge a service, or updates the one that is there."""

import re
from pathlib import Path
from typing import Any

import click

from ti_led_core.settings import CHIPS

from ..config import load_config
from ..errors import BridgeError
from ..install import access, account, environment, host, service
from ..install.choose_broker import choose_broker
from ..install.choose_chips import choose_chips
from ..install.choose_sensors import choose_sensors
from ..install.draft import Draft
from ..install.host import on_disk
from ..install.paths import CONFIG_FILE, EXAMPLE, shipped
from ..install.questions import Questions
from ..mqtt.one_shot import BrokerError, check_broker
from .options import config_option
from .scan import bridge_id


def _setting(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not (key.strip() and equals):
        raise ValueError(f"{text!r} is not KEY=VALUE, such as pins.xlat=17.")
    return key.strip(), value.strip()


@click.command(epilog="A configuration that is already there is kept, whatever the flags say.")
@config_option
@click.option("--unattended", is_flag=True, help="Ask nothing, and take each question's default.")
@click.option("--host", help="The broker's name or address. Default: localhost.")
@click.option("--port", help="Default: 1883, or 8883 with TLS.")
@click.option("--username", metavar="NAME", help="Default: none.")
@click.option("--password-file", metavar="FILE", help="The password's file, or - for stdin.")
@click.option("--tls/--no-tls", default=None, help="Default: only with one of the next four.")
@click.option("--ca-file", metavar="FILE", help="A private CA.")
@click.option("--cert-file", metavar="FILE", help="A client certificate.")
@click.option("--key-file", metavar="FILE", help="Its unencrypted key.")
@click.option("--server-name", metavar="NAME", help="The name in the broker's certificate.")
@click.option("--no-try-broker", is_flag=True, help="Do not try the broker.")
@click.option(
    "--chip",
    type=click.Choice(list(CHIPS), case_sensitive=False),
    metavar="CHIP",
    help=f"One of {', '.join(CHIPS)}.",
)
@click.option("--device", metavar="ID", help="Its ID in topics. Default: the chip's name.")
@click.option(
    "--set",
    "settings",
    type=_setting,
    multiple=True,
    metavar="KEY=VALUE",
    help="One of its settings, such as address=0x61, pins.xlat=17 or chain=2.",
)
@click.option("--simulate", is_flag=True, help="Try it without hardware.")
@click.option("--id", metavar="ID", help="The bridge's ID. Default: the host name, made unique.")
@click.option(
    "--remote-settings/--no-remote-settings",
    default=None,
    help="Let Home Assistant change names, groups, strips and effects. Default: no.",
)
@click.option("--allow-downgrade", is_flag=True, help="Replace a later version with this one.")
def install(file: Path, **flags: Any) -> None:  # noqa: ANN401 - each flag has its own type
    """Make the bridge a service, or update it."""
    with host.as_root():
        file, draft = file.absolute(), None
        _check_path(file)
        service.check_replaceable()
        if not flags["allow_downgrade"]:
            environment.refuse_downgrade()
        # All questions come first, so that giving up at any of them changes nothing.
        if file.exists():
            service.load_variables(file)
            load_config(file)
            print(f"Keeping {file}. To change the broker or the chips, edit that file.")
        else:
            draft = _interview(flags)

        with environment.prepared() as program:
            group = account.create().pw_gid
            host.write(on_disk(CONFIG_FILE.with_name(EXAMPLE)), shipped(EXAMPLE).read_bytes())
            if draft:
                draft.save(file, group)
                print(f"Wrote {file}.")
            config = load_config(file)
            warnings = access.check(file, config, program)
            # From here on, finishing is safer than stopping between two versions.
            host.ignore_interrupts()
            # First, since an earlier unit's sandbox may kill this program for a call that it makes.
            _write_unit(file)
            environment.activate(program)
        print("Starting the service...", flush=True)
        for line in service.start():
            print(f"  {line}")
        environment.remove_unused()

    if not flags["no_try_broker"]:
        try:
            check_broker(config)
        except BrokerError as error:
            warnings.append(str(error))
    for warning in warnings:
        print(f"Warning: {warning}")
    print(
        "\nThe bridge is running, and starts with this machine.\n"
        "  Its log:         journalctl -fu ti-led\n"
        f"  Its settings:    sudo nano {file}\n"
        "  After a change:  sudo ti-led check && sudo systemctl reload ti-led"
    )


def _check_path(file: Path) -> None:
    access.refuse_hidden(file, CONFIG_FILE.parent)
    # A unit gives spaces, quotes, % and $ meanings of their own.
    if not re.fullmatch(r"[\w./+-]+", str(file)):
        raise BridgeError(f"{file} has a space or a special sign; pick a plainer path")


def _interview(flags: dict[str, Any]) -> Draft:
    questions = Questions(unattended=flags["unattended"])
    draft = Draft(bridge={"id": flags["id"] or bridge_id()})
    draft.check()
    choose_broker(draft, flags, questions)
    choose_chips(draft, flags, questions)
    choose_sensors(draft, questions)
    allowed = flags["remote_settings"]
    if allowed is None:
        allowed = questions.confirm(
            "Home Assistant's forms and card can change names, groups, strips and effects here.\n"
            "So can anyone who may publish to the broker, but never the wiring or the limits.\n"
            "Allow that?",
            default=False,
        )
    draft.bridge["remote_settings"] = allowed
    return draft


def _write_unit(file: Path) -> None:
    # systemd refuses to start a unit that names a group which does not exist.
    groups = account.bus_groups()
    if missing := [name for name in account.BUS_GROUPS if name not in groups]:
        print(f"This machine has no group {' or '.join(missing)}, so the service does without.")
    service.write_unit(file, list(groups))
