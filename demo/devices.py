"""Adds the dashboard's devices, through the same forms that a user fills in."""

import time
from collections.abc import Sequence
from typing import Any

from . import HOST, DemoError
from .api import Api
from .chips import CHIPS, Chip, Fields

BRIDGED_LIGHT = "light.porch_lantern"
_BLUEPRINTS_S = 60


def add_chips(api: Api) -> None:
    """Add the simulated chips that no earlier run has."""
    present = {entry["title"] for entry in api.entries("ti_led")}
    for chip in CHIPS:
        if chip.name not in present:
            _add(api, chip)


def _add(api: Api, chip: Chip) -> None:
    forms = [{"chip": chip.chip, "name": chip.name}, {"bus": "simulated"}]
    wiring = [{"chain": chip.chain}] if chip.chain else []
    entry_id = api.fill_in("flow", {"handler": "ti_led"}, *forms, *wiring)["result"]["entry_id"]
    if chip.options:
        api.fill_in("options/flow", {"handler": entry_id}, {"next_step_id": "chip"}, *chip.options)
    _add_inputs(api, entry_id, chip)
    for name, kind, fields in chip.groups:
        group = [{"name": name, "type": kind}, fields]
        api.fill_in("subentries/flow", {"handler": [entry_id, "group"]}, *group)
    for strip in chip.strips:
        api.fill_in("subentries/flow", {"handler": [entry_id, "strip"]}, *_strip_forms(strip))
    for name, kind, answers in chip.effects:
        effect = [{"name": name, "type": kind}, *answers]
        api.fill_in("subentries/flow", {"handler": [entry_id, "effect"]}, *effect)
    _choose_on_effects(api, entry_id, chip)
    # Waits for the reloads that the groups, strips and effects began.
    api.call(f"/api/config/config_entries/entry/{entry_id}/reload", {})
    for entity_id, name in chip.names.items():
        api.command("config/entity_registry/update", entity_id=entity_id, name=name)
    for area, names in chip.areas.items():
        _move_to_area(api, area, names)
    for entity_id, fields in chip.lit.items():
        api.call("/api/services/light/turn_on", {"entity_id": entity_id, **fields})
    for blueprint, inputs in chip.blueprints.items():
        use = {"path": _installed(api, blueprint), "input": inputs}
        alias = f"{chip.name}: {blueprint.replace('_', ' ')}"
        automation = {"alias": alias, "use_blueprint": use}
        api.call(f"/api/config/automation/config/{chip.name.lower()}_{blueprint}", automation)


def _move_to_area(api: Api, area: str, names: Sequence[str]) -> None:
    ids = {known["name"]: known["area_id"] for known in api.command("config/area_registry/list")}
    area_id = ids.get(area) or api.command("config/area_registry/create", name=area)["area_id"]
    for device in api.command("config/device_registry/list"):
        if device["name"] in names:
            api.command("config/device_registry/update", device_id=device["id"], area_id=area_id)


def _add_inputs(api: Api, entry_id: str, chip: Chip) -> None:
    for number, answers in enumerate(chip.inputs):
        # While there is no input to list, the form for one opens at once.
        menus = ("inputs", "add_input") if number else ("inputs",)
        forms = [*({"next_step_id": menu} for menu in menus), answers]
        api.fill_in("options/flow", {"handler": entry_id}, *forms, {"next_step_id": "done"})


def _strip_forms(strip: Fields, **tuning: object) -> tuple[Fields, Fields]:
    rest: dict[str, Any] = {"advanced": {}, **strip}
    rest["advanced"] = rest["advanced"] | tuning
    return {key: rest.pop(key) for key in ("name", "type")}, rest


def _choose_on_effects(api: Api, entry_id: str, chip: Chip) -> None:
    """Open the strips' forms again, which now offer the effects."""
    parts = api.command("config_entries/subentries/list", entry_id=entry_id)
    ids = {part["title"]: part["subentry_id"] for part in parts}
    for strip in chip.strips:
        if effect := chip.on_effects.get(str(strip["name"])):
            start = {"handler": [entry_id, "strip"], "subentry_id": ids[strip["name"]]}
            forms = _strip_forms(strip, on_start="on", on_effect=f"effect_{ids[effect]}")
            api.fill_in("subentries/flow", start, *forms)


def _installed(api: Api, blueprint: str) -> str:
    """Return a blueprint's path. The integration installs it a moment after its first set-up."""
    path, give_up = f"ti_led/{blueprint}.yaml", time.monotonic() + _BLUEPRINTS_S
    while path not in api.command("blueprint/list", domain="automation"):
        if time.monotonic() > give_up:
            raise DemoError(f"the blueprint {path} is missing")
        time.sleep(0.2)
    return path


def join_broker(api: Api, port: int) -> None:
    """Set up the MQTT integration, or point it at this run's broker."""
    entries = api.entries("mqtt")
    earlier = {"entry_id": entries[0]["entry_id"]} if entries else {}
    other = {"set_ca_cert": "off", "set_client_cert": False, "transport": "tcp"}
    form = {"broker": HOST, "port": port, "other_settings": other}
    api.fill_in("flow", {"handler": "mqtt", **earlier}, form)
