"""Imports point one way in the core and in each front. A front uses only public modules."""

import ast
import re

import pytest

from tests.support.daemon import ROOT

INTEGRATION = ROOT / "custom_components/ti_led"
CORE = INTEGRATION / "lib/ti_led_core"
BRIDGE = ROOT / "bridge/ti_led_bridge"
# From the ground up. A module may import its own layer, and those on earlier lines.
# Two layers on one line may not import each other.
LAYERS = {
    CORE: """
        limits
        errors
        guard
        clock
        schema
        lights
        entities
        ddp
        buses
        simulation
        chips
        catalog
        machine
        settings
        setups
        commands
        running
        device
        remote
        doctor
        __init__
    """,
    INTEGRATION: """
        lib const
        runtime
        runtime.local runtime.remote
        runtime.factory
        runtime.moving
        entity
        binary_sensor button event image light number sensor switch
        flows card services blueprints
        __init__ config_flow diagnostics repairs trigger
    """,
    BRIDGE: """
        __init__ errors
        bugs
        config
        storage
        chips
        mqtt
        daemon
        commands.scan
        install
        commands
        cli
        __main__
    """,
}
PUBLIC = {"", ".settings", ".setups", ".commands", ".machine", ".guard", ".remote", ".doctor"}


def imports_in(tree):
    """Yield a module's `from` imports, but for those that only its annotations need."""
    for node in ast.iter_child_nodes(tree):
        if isinstance(node, ast.ImportFrom):
            yield node
        elif not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"):
            yield from imports_in(node)


def own_imports(package):
    """Yield the dotted path of each module, and of each name that it takes from its package."""
    for file in package.rglob("*.py"):
        parts = file.relative_to(package).with_suffix("").parts
        for node in imports_in(ast.parse(file.read_text())):
            if node.level:
                source = [*parts[: -node.level], *([node.module] if node.module else [])]
                for alias in node.names:
                    yield ".".join(parts), ".".join([*source, alias.name])


@pytest.mark.parametrize("package", LAYERS, ids=lambda package: package.name)
def test_no_import_runs_up_or_sideways(package):
    lines = LAYERS[package].splitlines()
    heights = {layer: height for height, line in enumerate(lines) for layer in line.split()}

    def layer_of(path):
        matches = [layer for layer in heights if f"{path}.".startswith(f"{layer}.")]
        # A name that is no module comes from the package itself.
        is_module = any(package.glob(f"{path.partition('.')[0]}*"))
        assert matches or not is_module, f"{path} is in no layer"
        return max(matches, key=len, default="__init__")

    imports = [
        (module, name, layer_of(module), layer_of(name)) for module, name in own_imports(package)
    ]
    assert imports
    wrong = [
        (module, name)
        for module, name, importer, imported in imports
        if imported != importer and heights[imported] >= heights[importer]
    ]
    assert wrong == []


def test_the_fronts_use_only_the_cores_public_modules():
    files = [*BRIDGE.rglob("*.py"), *INTEGRATION.rglob("*.py")]
    texts = [file.read_text() for file in files if CORE not in file.parents]
    used = {module for text in texts for module in re.findall(r"ti_led_core(\S*) import", text)}
    assert used <= PUBLIC
