"""Asks how to reach the broker, and tries it."""

import os
import sys
from pathlib import Path
from typing import Any

import click

from ..config.broker import HOST_VARIABLE, PASSWORD_VARIABLE, USERNAME_VARIABLE
from ..config.files import read_bytes, read_password
from ..errors import BridgeError
from ..mqtt.one_shot import BrokerError, check_broker
from .draft import PASSWORD_FILE, Draft
from .questions import Questions

# The service cannot read a home folder, so these are copied to beside the configuration.
_TLS_FILES = {"ca_file": "ca.pem", "cert_file": "client.pem", "key_file": "client.key"}
_PORTS = {False: "1883", True: "8883"}


def choose_broker(draft: Draft, flags: dict[str, Any], questions: Questions) -> None:
    """Fill in the draft's `mqtt` section with settings that work, or that the user insists on."""
    answers = _from_flags(flags)
    _ask(answers, questions, again=False)
    while True:
        try:
            _fill_in(draft, answers)
            config = draft.check()
            if not flags["no_try_broker"]:
                click.echo(f"Trying the broker at {config.broker.address}...")
                check_broker(config)
                click.echo("It works.")
        except BridgeError as error:
            is_brokers_fault = isinstance(error, BrokerError)
            if not questions.attended:
                advice = " (--no-try-broker installs without it)" if is_brokers_fault else ""
                raise BridgeError(f"{error}{advice}") from None
            click.echo(f"That does not work: {error}.")
            if is_brokers_fault and not questions.confirm("Change the answers?", default=True):
                return
            _ask(answers, questions, again=True)
        else:
            return


def _from_flags(flags: dict[str, Any]) -> dict[str, Any]:
    keys = ("host", "port", "username", "tls", "server_name", *_TLS_FILES)
    answers = {key: flags[key] for key in keys}
    if any(answers[key] for key in ("server_name", *_TLS_FILES)):
        answers["tls"] = True
    # The service does not inherit these, so they are written down.
    for key, variable in (("host", HOST_VARIABLE), ("username", USERNAME_VARIABLE)):
        if answers[key] is None:
            answers[key] = os.environ.get(variable)
    if flags["password_file"] == "-":  # noqa: S105 - standard input
        answers["password"] = sys.stdin.readline().rstrip("\r\n")
    elif flags["password_file"]:
        answers["password"] = read_password(Path(flags["password_file"]))
    else:
        answers["password"] = os.environ.get(PASSWORD_VARIABLE)
    return answers


def _ask(answers: dict[str, Any], questions: Questions, *, again: bool) -> None:
    """Ask what no flag has answered, or everything `again`, starting from the last answers."""

    def ask(key: str, question: str, default: str = "") -> None:
        if again or answers[key] is None:
            text = questions.ask(question, answers[key] or default)
            answers[key] = "" if text == "none" else text

    ask("host", "The MQTT broker's name or address, often Home Assistant's", "localhost")
    had_tls = bool(answers["tls"])
    if again or answers["tls"] is None:
        answers["tls"] = questions.confirm("Does it use TLS?", default=had_tls)
    if again and answers["port"] == _PORTS[had_tls]:
        answers["port"] = None
    ask("port", "Its port", _PORTS[answers["tls"]])
    if answers["tls"]:
        ask("ca_file", "The file of its private CA", "none")
    # Few brokers need these, so they come up only after a failure.
    if answers["tls"] and again:
        ask("server_name", "The name in its certificate, if that is another", "none")
        ask("cert_file", "The file of a client certificate", "none")
        if answers["cert_file"]:
            ask("key_file", "The file of its key", "none")
    ask("username", "The user name at the broker", "none")
    if again and not answers["username"]:
        answers["password"] = None
    elif answers["username"] and (again or answers["password"] is None):
        kept = " (Enter keeps it)" if answers["password"] else ""
        answers["password"] = questions.secret(f"Its password{kept}") or answers["password"]


def _fill_in(draft: Draft, answers: dict[str, Any]) -> None:
    port = answers["port"]
    draft.mqtt = {"host": answers["host"], "port": int(port) if port.isdecimal() else port}
    draft.files = {}
    if answers["username"]:
        draft.mqtt["username"] = answers["username"]
    if answers["password"]:
        draft.mqtt["password_file"] = PASSWORD_FILE
        draft.files[PASSWORD_FILE] = os.fsencode(answers["password"]) + b"\n"
    if answers["tls"]:
        tls = {key: name for key, name in _TLS_FILES.items() if answers[key]}
        for key, name in tls.items():
            source = Path(os.path.expanduser(answers[key]))  # noqa: PTH111 - it cannot raise
            draft.files[name] = read_bytes(source)
        if answers["server_name"]:
            tls["server_name"] = answers["server_name"]
        draft.mqtt["tls"] = tls or True
