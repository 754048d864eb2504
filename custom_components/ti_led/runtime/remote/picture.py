"""Checks a simulated chip's picture, which Home Assistant serves from its own origin.

Whoever can publish to the broker can send one, and an SVG can hold a script.
"""

from typing import NoReturn
from xml.parsers import expat

_ELEMENTS = frozenset(("svg", "g", "rect", "circle", "text", "title", "animate"))
_SVG_NAMESPACE = "http://www.w3.org/2000/svg"


def _refuse(*_details: object) -> NoReturn:
    raise ValueError


def _check_element(name: str, attributes: dict[str, str]) -> None:
    active = any(key.lower().startswith("on") or "href" in key.lower() for key in attributes)
    if (
        active
        or name not in _ELEMENTS
        or attributes.get("attributeName", "opacity") != "opacity"
        or attributes.get("xmlns", _SVG_NAMESPACE) != _SVG_NAMESPACE
        or any("url(" in value.lower() or "\\" in value for value in attributes.values())
    ):
        _refuse()


def is_only_a_drawing(svg: bytes) -> bool:
    """Return whether an SVG has only the shapes that the core draws."""
    parser = expat.ParserCreate()
    parser.StartElementHandler = _check_element
    parser.StartDoctypeDeclHandler = parser.ProcessingInstructionHandler = _refuse
    try:
        parser.Parse(svg, True)
    except (expat.ExpatError, ValueError, LookupError):
        return False
    return True
