"""Questions at the terminal."""

import sys
from collections.abc import Callable

import click

from ti_led_core import SettingsError


class Questions:
    """Asks if somebody is there to answer, and otherwise takes each default."""

    def __init__(self, *, unattended: bool) -> None:
        self.attended = not unattended and sys.stdin.isatty()

    def ask(self, question: str, default: str, read: Callable[[str], str] = str) -> str:
        """Ask until `read` takes the answer."""

        def convert(answer: str) -> str:
            try:
                return read(answer.strip() or default)
            except SettingsError as error:
                raise click.UsageError(error.message) from None

        if not self.attended:
            return read(default)
        return str(click.prompt(question, default or None, value_proc=convert))

    def confirm(self, question: str, *, default: bool) -> bool:
        """Ask for yes or no."""
        return click.confirm(question, default) if self.attended else default

    def secret(self, question: str) -> str:
        """Ask without showing what is typed."""
        if not self.attended:
            return ""
        return str(click.prompt(question, "", hide_input=True, show_default=False))
