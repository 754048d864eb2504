"""Finds the wire at fault, for `ti-led doctor` and for Check the wiring in Home Assistant."""

from .examination import Examination
from .findings import Question, Verdict
from .procedure import name_pins
from .texts import TEXTS

__all__ = ["TEXTS", "Examination", "Question", "Verdict", "name_pins"]
