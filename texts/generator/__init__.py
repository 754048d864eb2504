"""Generates every file that repeats a text. texts/README.md describes the source."""

import json
from pathlib import Path

from ti_led_core.doctor import TEXTS as DOCTOR_TEXTS

from .home_assistant import icons, translations
from .reference import reference
from .source import INTEGRATION, ROOT, Tree, load, merged, translated
from .staleness import check_current


def _json(tree: Tree) -> str:
    return json.dumps(tree, indent=2, ensure_ascii=False) + "\n"


def generate(folder: Path = ROOT / "texts") -> dict[Path, str]:
    """Return the contents of each generated file."""
    doctor = {f"doctor_{key}": text for key, text in DOCTOR_TEXTS.items()}
    english = merged(load(folder), {"home_assistant": {"common": doctor}})
    languages = {"en": english}
    for language in sorted({file.parent.name for file in folder.glob("*/*.yaml")}):
        languages[language] = translated(english, load(folder / language), (language,))
        for file in sorted((folder / language).glob("*.yaml")):
            check_current(english, file)
    return {
        INTEGRATION / "icons.json": _json(icons(english)),
        ROOT / "docs/settings.md": reference(english),
        **{
            INTEGRATION / f"translations/{language}.json": _json(translations(texts))
            for language, texts in languages.items()
        },
    }
