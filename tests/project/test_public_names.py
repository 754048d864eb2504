"""Only runtime/private_api.py uses names that a release of Home Assistant may drop unannounced."""

import ast
import re

import pytest

from tests.support.daemon import ROOT

INTEGRATION = ROOT / "custom_components/ti_led"
GUARDED = INTEGRATION / "runtime/private_api.py"
SOURCES = [
    path.read_text()
    for path in INTEGRATION.rglob("*.py")
    if INTEGRATION / "lib" not in path.parents and path != GUARDED
]
# Private, although they have no underscore.
INTERNALS = {"setup_lock", "deleted_entities", "deleted_devices", "debug_info_entities"}
# What Home Assistant's entities, stores and flows offer to their subclasses, beside `_attr_*`.
FOR_SUBCLASSES = {
    "_unrecorded_attributes",
    "_trigger_event",
    "_async_migrate_func",
    "_abort_if_unique_id_configured",
    "_async_current_ids",
    "_async_in_progress",
    "_get_entry",
    "_get_reconfigure_entry",
    "_get_reconfigure_subentry",
    "_set_confirm_only",
    "_subentry_type",
}
OUR_OBJECTS = {"self", "super()", "old", "WiringCheck"}


def nodes_in(sources):
    return [node for source in sources for node in ast.walk(ast.parse(source))]


def imports_of_internals(nodes):
    """Yield each import from inside a component, and of a key of `hass.data`."""
    for node in nodes:
        if isinstance(node, ast.Import | ast.ImportFrom):
            for alias in node.names:
                is_from = isinstance(node, ast.ImportFrom)
                module = (node.module or "") if is_from else alias.name
                inside = module.startswith("homeassistant.components.") and module.count(".") > 2
                hidden = alias.name.startswith(("_", "DATA_"))
                if inside or (module.startswith("homeassistant") and hidden):
                    yield alias.name


def foreign_data_keys(nodes):
    """Yield each key of `hass.data` that is not a HassKey of ours."""
    assignments = (node for node in nodes if isinstance(node, ast.Assign | ast.AnnAssign))
    ours = {
        ast.unparse(node.targets[0] if isinstance(node, ast.Assign) else node.target)
        for node in assignments
        if node.value and ast.unparse(node.value).startswith("HassKey")
    }
    for node in nodes:
        match node:
            case (
                ast.Subscript(value=ast.Attribute(attr="data") as data, slice=key)
                | ast.Call(
                    func=ast.Attribute(value=ast.Attribute(attr="data") as data), args=[key, *_]
                )
            ) if ast.unparse(data).endswith("hass.data") and ast.unparse(key) not in ours:
                yield ast.unparse(key)


def member_names(class_body):
    for member in class_body:
        match member:
            case ast.FunctionDef(name=name) | ast.AsyncFunctionDef(name=name):
                yield name
            case ast.AnnAssign(target=ast.Name(id=name)) | ast.Assign(targets=[ast.Name(id=name)]):
                yield name


def foreign_attributes(nodes):
    """Yield each underscored member that we only read or only define, which is a base class's."""
    read, defined = set(), set()
    # A class's own body reads its members as plain names.
    names = (node for node in nodes if isinstance(node, ast.Name))
    variables = {name.id for name in names if isinstance(name.ctx, ast.Load)}
    for node in nodes:
        match node:
            case ast.Attribute(attr=name, ctx=ast.Store()):
                defined.add(name)
            case ast.Attribute(attr=name):
                read.add(name)
            case ast.Call(func=ast.Name(id="getattr"), args=[_, ast.Constant(value=name), *_]):
                read.add(name)
            case ast.ClassDef(body=members):
                defined.update(member_names(members))
    yield from INTERNALS & read
    for name in ((read - defined) | (defined - read - variables)) - FOR_SUBCLASSES:
        if name.startswith("_") and not name.startswith(("__", "_attr_")):
            yield name


def underscored_attributes_of_others(nodes):
    """Yield those of objects that are not ours, even if we have a member of the same name."""
    for node in nodes:
        is_private = isinstance(node, ast.Attribute) and re.match("_[^_]", node.attr)
        if is_private and ast.unparse(node.value) not in OUR_OBJECTS:
            yield node.attr


def private_names(sources):
    nodes = nodes_in(sources)
    finders = (
        imports_of_internals,
        foreign_data_keys,
        foreign_attributes,
        underscored_attributes_of_others,
    )
    return {name for find in finders for name in find(nodes)}


def test_no_other_file_uses_a_private_name():
    assert private_names(SOURCES) == set()


@pytest.mark.parametrize(
    ("source", "name"),
    [
        ("from homeassistant.components.light.const import ColorMode", "ColorMode"),
        ("from homeassistant.components.light import DATA_COMPONENT", "DATA_COMPONENT"),
        ("hass.data['mqtt']", "'mqtt'"),
        ("hass.data.get(MQTT)", "MQTT"),
        ("entry.setup_lock", "setup_lock"),
        ("getattr(mqtt, 'debug_info_entities', {})", "debug_info_entities"),
        ("self._store = registry._store", "_store"),
        ("self._duration", "_duration"),
        ("class Ours(Theirs):\n  _primary_entities_only = False", "_primary_entities_only"),
        ("class Ours(Theirs):\n  def _should_include(self): ...", "_should_include"),
    ],
)
def test_each_kind_of_private_name_is_found(source, name):
    assert private_names([source]) == {name}
