"""Lays the texts out as Home Assistant's translations and icons."""

import runpy
from collections.abc import Iterator

import yaml

from ti_led_core.settings import INHERITED, STEP, kinds

from .source import INTEGRATION, TABLES, Tree, merged, setting_text

_FORMS = runpy.run_path(str(INTEGRATION / "flows/layout.py"))
_field_name = _FORMS["field_name"]
_INHERITED = {setting.key for setting in INHERITED}
_OWN_TEXTS = {"effect": "effect_settings", "input": "input_settings"}


def _phrase(kind: object) -> str:  # noqa: PLR0911 - a table
    """Return the key of the phrase that says what a field of this kind takes."""
    match kind:
        case kinds.GpioLine():
            return "takes_gpio"
        case kinds.Whole():
            return "takes_whole"
        case kinds.Real(unit="s"):
            return "takes_time"
        case kinds.Real() | kinds.Level() | kinds.Kelvin():
            return "takes_number"
        case kinds.ChannelMap():
            return "takes_pairs"
        case kinds.IpAddress() | kinds.ListOf(item=kinds.IpAddress()):
            return "takes_address"
    return "invalid"


def _refusal(texts: Tree, label: str, kind: object) -> str:
    """Return a wrong value's error. It names the field, as it may stand above a whole section."""
    return str(texts["phrases"][_phrase(kind)]).replace("{label}", label)


def _step_refusals(texts: Tree) -> Tree:
    """Return the errors of the numbers in a sequence's or a day's rows, and in a picture's."""
    selectors = texts["home_assistant"]["selector"]
    rows = selectors["steps"]["fields"] | selectors["day_steps"]["fields"]
    labels = {key: text["label"] for key, text in texts["step_settings"].items()}
    labels |= {key: text["name"] for key, text in rows.items()}
    level, time = kinds.Level(), STEP.settings["transition"].kind
    numbers = dict.fromkeys(("brightness", "color_temp", "offset"), level)
    times = dict.fromkeys(("transition", "hold", "hold_max"), time)
    in_step = texts["phrases"]["in_step"]
    return {"invalid_brightness": _refusal(texts, labels["brightness"], level)} | {
        f"invalid_step_{key}": in_step.replace("{error}", _refusal(texts, labels[key], kind))
        for key, kind in (numbers | times).items()
    }


def _fields(texts: Tree, layout_name: str) -> Iterator[tuple[str, str, Tree, object]]:
    """Yield the section, the name, the texts and the kind of each field that a form can have."""
    layout = _FORMS[layout_name.upper()]
    for key, setting in TABLES[layout.table].items():
        if not layout.has(key):
            continue
        text = setting_text(texts, key, _OWN_TEXTS.get(layout.table, "settings"))
        section = layout.section_of(key, advanced=setting.advanced)
        for name, part in text.get("parts", {}).items():
            yield section, name, part, getattr(setting.kind, "item", None)
        if layout.table in ("light", "strip") and key in _INHERITED:
            text = text | {"description": f"{text['description']} {texts['phrases']['inherited']}"}
        yield section, _field_name(key), text, setting.kind


def _flow(texts: Tree, own: Tree) -> Tree:
    """Return a flow's own texts, together with those of its settings and the shared ones."""
    # What ends a flow at its start is an error in a form that has been filled in.
    refusals = {key: text for key, text in texts["aborts"].items() if key.startswith("remote_")}
    steps, errors = {}, refusals | texts["errors"]
    for name, step in own.get("step", {}).items():
        fields: Tree = {}
        for section, field, text, kind in (
            _fields(texts, step["layout"]) if "layout" in step else ()
        ):
            place = fields
            if section:
                place = fields.setdefault("sections", {}).setdefault(section, {})
            errors.setdefault(f"invalid_{field}", _refusal(texts, text["label"], kind))
            place.setdefault("data", {})[field] = text["label"]
            place.setdefault("data_description", {})[field] = text["description"]
        steps[name] = merged(fields, step, replace=True)
        steps[name].pop("layout", None)
    return merged(
        {"step": steps, "error": errors, "abort": texts["aborts"]},
        {key: text for key, text in own.items() if key != "step"},
        replace=True,
    )


def _entity(texts: Tree, platform: str, entity: Tree) -> Tree:
    names = entity.get("attributes", {})
    attributes = {}
    if platform == "light":
        names = texts["light_attributes"] | names
        attributes["effect"] = {
            "state": {key: effect["name"] for key, effect in texts["effects"].items()}
        }
    attributes |= {key: {"name": name} for key, name in names.items()}
    return _present(name=entity.get("name"), state_attributes=attributes)


def _actions(texts: Tree) -> Tree:
    """Return the actions' texts. A field that has none of its own has the shared one."""
    actions = {}
    for name, declared in yaml.safe_load((INTEGRATION / "services.yaml").read_text()).items():
        action = texts["actions"][name]
        fields: Tree = {}
        for key, field in declared["fields"].items():
            fields |= field.get("fields", {key: field})
        own = action.get("fields", {})
        actions[name] = _present(
            name=action["name"],
            description=action["description"],
            fields={key: texts["action_fields"].get(key, {}) | own.get(key, {}) for key in fields},
            sections={
                key: text
                for key, text in texts["action_sections"].items()
                if key in declared["fields"]
            },
        )
    return actions


def _present(**items: object) -> Tree:
    return {key: text for key, text in items.items() if text}


def _selectors(texts: Tree) -> Tree:
    """Return the texts of the choices, and of the rows of a sequence and a day."""
    step = {
        key: {"name": setting["label"], "description": setting["description"]}
        for key, setting in texts["step_settings"].items()
        if key != "at"
    }
    looks = {key: text for key, text in step.items() if key not in ("transition", "hold")}
    choices = {
        prefix + _field_name(key): {"options": setting["options"]}
        for prefix in ("", "input_")
        for key, setting in texts[f"{prefix}settings"].items()
        if "options" in setting
    }
    return choices | {
        "effect": {"options": {key: effect["name"] for key, effect in texts["effects"].items()}},
        "steps": {"fields": step},
        "day_steps": {"fields": looks},
        # No field has this one. It is where a message finds the label of a setting that it names.
        "setting": {
            "options": {_field_name(key): text["label"] for key, text in texts["settings"].items()}
        },
    }


def translations(texts: Tree) -> Tree:
    """Return the contents of one language's file."""
    own, faults = dict(texts["home_assistant"]), texts["faults"]
    in_forms = {
        key: f"{fault['message']} {fault.get('in_form', '')}".strip()
        for key, fault in faults.items()
    }
    own["config"] = _flow(texts, merged({"error": in_forms}, own["config"]))
    own["options"] = _flow(texts, own["options"])
    own["config_subentries"] = {
        kind: _flow(texts, flow) for kind, flow in own["config_subentries"].items()
    }
    own["config_subentries"]["effect"]["error"] |= _step_refusals(texts)
    own["issues"] = {
        key: merged({"fix_flow": {"abort": texts["aborts"]}}, issue, replace=True)
        if "fix_flow" in issue
        else issue
        for key, issue in own["issues"].items()
    }
    clears = texts["phrases"]["clears"]
    repairs = {
        key: {
            "title": fault["title"],
            "description": f"{fault['message']}\n\n{fault.get('repair', clears)}",
        }
        for key, fault in faults.items()
        if "title" in fault
    }
    generated = {
        "selector": _selectors(texts),
        "entity": {
            platform: {key: _entity(texts, platform, entity) for key, entity in entities.items()}
            for platform, entities in texts["entities"].items()
        },
        "services": _actions(texts),
        "exceptions": {key: {"message": fault["message"]} for key, fault in faults.items()},
        "issues": merged(repairs, texts["cautions"]),
    }
    return merged(own, generated)


def icons(texts: Tree) -> Tree:
    """Return the contents of icons.json."""
    effects = {key: effect["icon"] for key, effect in texts["effects"].items() if "icon" in effect}
    entities: Tree = {}
    for platform, items in texts["entities"].items():
        for key, entity in items.items():
            attributes = platform == "light" and {"effect": {"state": effects}}
            found = _present(
                default=entity.get("icon"),
                state=entity.get("state_icons"),
                state_attributes=attributes,
            )
            if found:
                entities.setdefault(platform, {})[key] = found
    actions = {name: {"service": action["icon"]} for name, action in texts["actions"].items()}
    return merged({"entity": entities, "services": actions}, texts.get("icons", {}))
