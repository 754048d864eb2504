"""Prints the share of statements that the tests ran, and fails below what we claim."""

import sys
from pathlib import Path

from coverage import Coverage

INTEGRATION = Path("custom_components/ti_led")
CORE = INTEGRATION / "lib"
LEAST_PERCENT = 95


def check(coverage: Coverage, name: str, files: list[Path], least: int) -> bool:
    """Return whether enough of these files ran. If not, print the lines that did not."""
    if percent(coverage, files) >= least:
        return True
    print(f"Under {least} % of {name} ran:")
    coverage.report([str(file) for file in files], show_missing=True, skip_covered=True)
    return False


def percent(coverage: Coverage, files: list[Path]) -> float:
    """Return the share of these files' statements that ran."""
    analyses = [coverage.analysis2(str(file)) for file in files]
    statements = sum(len(lines) for _, lines, _, _, _ in analyses)
    missed = sum(len(lines) for _, _, _, lines, _ in analyses)
    return 100 - 100 * missed / (statements or 1)


def main() -> int:
    """Combine what each process of the tests measured, and return the exit status."""
    coverage = Coverage()
    coverage.combine(strict=True)
    coverage.save()
    modules = sorted(file for file in INTEGRATION.rglob("*.py") if CORE not in file.parents)
    forms = [INTEGRATION / "config_flow.py", *INTEGRATION.glob("flows/**/*.py")]
    parts = [
        ("the forms", forms, 100),
        ("the integration", modules, LEAST_PERCENT),
        ("the core", list(CORE.rglob("*.py")), LEAST_PERCENT),
        ("the bridge", list(Path("bridge").rglob("*.py")), LEAST_PERCENT),
    ]
    for name, files, _ in parts:
        print(f"Coverage of {name}: {percent(coverage, files):.1f} %")
    parts += [(str(module), [module], LEAST_PERCENT) for module in modules]
    results = [check(coverage, *part) for part in parts]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
