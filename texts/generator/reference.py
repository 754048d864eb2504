"""Writes docs/settings.md from the declarations of the settings."""

from collections.abc import Iterable
from typing import Any

from ti_led_core.settings import (
    CHIPS,
    EFFECT,
    INHERITED,
    INPUT,
    LIGHT,
    STEP,
    STRIP,
    USE,
    Setting,
    kinds,
    table_for,
)

from .source import Tree, setting_text

_HEAD = """\
# Settings

<!-- scripts/texts writes this page from the settings' declarations and texts/*.yaml. -->

Each setting has a name in the bridge's YAML file, and a label in Home Assistant's forms.
A name with a dot is inside a section: `pins.xlat` is written `pins: {xlat: 17}`.
"""
_FORM_ONLY = """
## Only in the forms

**Configure** on a chip opens this menu.

| Item | What it does |
|---|---|
| {chip} | Has the device's settings, but for its wiring, which is under **Reconfigure** |
| {pick_light} | Has the settings of a single light |
| {use} | Gives the lights that you tick the same `use` |
| {inputs} | Adds, changes and removes a local chip's `inputs` |
| {check_wiring} | Tests a local chip's wires one by one |

These fields have no setting of their own in a file.

| Label | Form | Meaning |
|---|---|---|
"""


def _number(number: float, kind: object = None) -> str:
    digits = f"0x{number:02X}" if isinstance(kind, kinds.Address) else f"{number:.10g}"
    return f"{digits} {getattr(kind, 'unit', None) or ''}".strip()


def _range(kind: object) -> str:  # noqa: C901, PLR0911 - a table
    match kind:
        case kinds.Address(options=options):
            return " to ".join(dict.fromkeys(_number(options[end], kind) for end in (0, -1)))
        case kinds.Real():
            return f"{_number(kind.low)} to {_number(kind.high, kind)}"
        case kinds.Level():
            return "0 to 255, or 0% to 100%"
        case kinds.Kelvin():
            return "1000 to 40000 K"
        case kinds.Color():
            return "A name, hex, or red, green and blue"
        case kinds.Flag():
            return "`true`, `false`"
        case kinds.Choice():
            return ", ".join(f"`{option}`" for option in kind.options)
        case kinds.NumberChoice():
            return f"{', '.join(map(_number, kind.options))} {kind.unit}"
        case kinds.ListOf():
            return f"A list: {_range(kind.item)}".removesuffix(": ")
        case kinds.ChannelMap():
            return f"By channel: {_range(kind.value)}"
    return ""


def _default(setting: Setting[Any]) -> str:
    match setting.default:
        case _ if setting.required:
            return "required"
        case bool():
            return f"`{str(setting.default).lower()}`"
        case int() | float():
            return _number(setting.default, setting.kind)
        case str():
            return f"`{setting.default}`"
    return "none"


def _cells(setting: Setting[Any]) -> tuple[str, str, str]:
    return setting.key, _default(setting), _range(setting.kind)


def _section(
    texts: Tree,
    heading: str,
    intro: str,
    settings: Iterable[Setting[Any]],
    section: str = "settings",
) -> str:
    lines = [f"\n{heading}\n", *[f"{intro}\n"] * bool(intro)]
    lines += ["| Setting | Label | Default | Range | Meaning |", "|---|---|---|---|---|"]
    for key, default, allowed in map(_cells, settings):
        text = setting_text(texts, key, section)
        meaning = f"{text['description']} {text.get('reference', '')}".strip()
        cells = (
            f"`{key}`",
            text["label"],
            text.get("default", default),
            text.get("range", allowed),
            meaning,
        )
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines) + "\n"


def _form_only(texts: Tree) -> str:
    """Return the section for the labels that no setting has."""
    own = texts["home_assistant"]
    flows = {"Adding a chip": own["config"], "Configure": own["options"]}
    flows |= {flow["entry_type"]: flow for flow in own["config_subentries"].values()}
    rows = [
        (label, form, step["data_description"][key])
        for form, flow in flows.items()
        for step in flow["step"].values()
        for key, label in step.get("data", {}).items()
    ]
    rows += [
        (part["label"], "A light or a strip", part["description"])
        for setting in texts["settings"].values()
        for part in setting.get("parts", {}).values()
    ]
    lists = {"steps": "A sequence's step", "day_steps": "A day's step", "pixel_rows": "A picture"}
    rows += [
        (field["name"], form, field["description"])
        for key, form in lists.items()
        for field in own["selector"][key]["fields"].values()
    ]
    known = {
        text["label"]
        for section in ("settings", "input_settings", "effect_settings", "step_settings")
        for text in texts[section].values()
    }
    first: dict[str, str] = {}
    for label, form, meaning in rows:
        if label not in known:
            first.setdefault(label, f"| {label} | {form} | {meaning} |\n")
    menu = own["options"]["step"]["init"]["menu_options"]
    return _FORM_ONLY.format(**menu) + "".join(first.values())


def reference(texts: Tree) -> str:
    """Return the page."""
    by_chip = {
        chip.title: {_cells(setting): setting for setting in table_for(chip).settings.values()}
        for chip in CHIPS.values()
    }
    first, *_ = by_chip.values()
    common = {
        row: setting
        for row, setting in first.items()
        if all(row in rows for rows in by_chip.values())
    }
    shared = (USE, *INHERITED)
    inherited = [setting.key for setting in shared]
    page = _HEAD + _section(
        texts,
        "## Every device",
        "",
        (setting for setting in common.values() if setting.key not in inherited),
    )
    intro = "A light that leaves one of these out has its device's."
    page += _section(texts, "## A device, a light or a strip", intro, shared)
    own = (setting for key, setting in LIGHT.settings.items() if key not in inherited)
    page += _section(texts, "## A light or a strip", "", own)
    own = (setting for key, setting in STRIP.settings.items() if key not in LIGHT.settings)
    page += _section(texts, "## A strip", "", own)
    intro = "Each stands under its ID in `inputs`, and has one of `gpio` and `channel`."
    page += _section(texts, "## An input", intro, INPUT.settings.values(), "input_settings")
    intro = "It has one of `effect`, `pixels` and `steps`."
    page += _section(texts, "## A named effect", intro, EFFECT.settings.values(), "effect_settings")
    page += _section(texts, "## A step of a sequence", "", STEP.settings.values(), "step_settings")
    for title, rows in by_chip.items():
        own = (setting for row, setting in rows.items() if row not in common)
        page += _section(texts, f"## {title}", "", own)
    return page + _form_only(texts)
