import json
import shutil

import pytest

from tests.support.daemon import ROOT
from texts.generator import generate
from texts.generator.source import INTEGRATION, TextError


@pytest.fixture
def source(tmp_path):
    """The English texts, and an empty folder for a translation."""
    for path in (ROOT / "texts").glob("*.yaml"):
        shutil.copy(path, tmp_path)
    (tmp_path / "nl").mkdir()
    return tmp_path


def translate(source, text):
    """Write a Dutch file, and give it the line that the generator asks for."""
    file = source / "nl/a.yaml"
    file.write_text(text)
    with pytest.raises(TextError, match="give it this line") as refusal:
        generate(source)
    file.write_text(f"{str(refusal.value).splitlines()[-1]}\n{text}")


def test_the_generated_files_are_current():
    files = generate()
    stale = [path.name for path, contents in files.items() if path.read_text() != contents]
    assert stale == [], "run scripts/texts"
    assert set((INTEGRATION / "translations").iterdir()) <= files.keys()


def _labels(tree):
    for key, inner in tree.items():
        if key == "data":
            yield from inner.values()
        elif key == "fields":
            yield from (field["name"] for field in inner.values())
        elif isinstance(inner, dict):
            yield from _labels(inner)


def test_the_reference_has_the_label_of_every_field():
    texts = json.loads((INTEGRATION / "translations/en.json").read_text())
    forms = {key: texts[key] for key in ("config", "options", "config_subentries", "selector")}
    labels = {*_labels(forms), *texts["options"]["step"]["init"]["menu_options"].values()}
    page = (ROOT / "docs/settings.md").read_text()
    assert {label for label in labels if f"| {label} |" not in page} == set()


@pytest.mark.parametrize(("language", "word"), [("de", "Modell"), ("fr", "modèle"), ("en", None)])
def test_a_model_made_translation_tells_its_users_so(language, word):
    texts = json.loads((INTEGRATION / f"translations/{language}.json").read_text())
    first_step, page = texts["config"]["step"]["user"], texts["config_panel"]["page"]
    for note in (first_step["description"], page["translation"]):
        assert word in note if word else note == ""


@pytest.mark.parametrize("language", ["de", "fr"])
def test_a_menus_options_fit_a_phone(language):
    """The front end cuts an option off at about 32 characters on a screen of 360 px."""
    texts = json.loads((INTEGRATION / f"translations/{language}.json").read_text())
    options = [text for key, text in texts["common"].items() if key.startswith("doctor_answer_")]
    for step in (*texts["config"]["step"].values(), *texts["options"]["step"].values()):
        options += step.get("menu_options", {}).values()
    assert options
    assert [option for option in options if len(option) > 32] == []


def test_a_translation_reaches_every_form_and_the_rest_stays_english(source):
    translate(source, "settings: {transition: {label: Overgangstijd}}")
    dutch = json.loads(generate(source)[INTEGRATION / "translations/nl.json"])
    steps = dutch["options"]["step"]
    group = dutch["config_subentries"]["group"]["step"]["channels"]["sections"]["advanced"]
    for form in (steps["chip"], steps["light"], group):
        assert form["data"]["transition"] == "Overgangstijd"
        assert form["data"]["limit"] == "Output limit"


@pytest.mark.parametrize(
    ("file", "text", "error"),
    [
        ("nl/a.yaml", "faults: {no_answer: {message: Niets.}}", r"placeholders \['where'\]"),
        ("nl/a.yaml", "faults: {stopped: {message: '{where} {waar}'}}", "needs the placeholders"),
        ("nl/a.yaml", "settings: {gama: {label: Gamma}}", "nl.settings.gama has no English"),
        ("z.yaml", "settings: {gamma: {label: Curve}}", "gamma.label is also in another file"),
        ("chips.yaml", "", "needs a label and a description"),
    ],
)
def test_a_mistake_in_the_source_is_named(source, file, text, error):
    (source / file).write_text(text)
    with pytest.raises(TextError, match=error):
        generate(source)


def test_a_translation_that_the_english_has_left_behind_is_named(source):
    translate(source, "settings: {transition: {label: Overgangstijd}}")
    english, dutch = source / "lights.yaml", source / "nl/a.yaml"
    dutch.write_text(dutch.read_text().replace("Overgangstijd", "Overgangsduur"))
    english.write_text(english.read_text().replace("label: Output limit", "label: Limit"))
    assert "Overgangsduur" in generate(source)[INTEGRATION / "translations/nl.json"]
    english.write_text(english.read_text().replace("label: Fade time", "label: Fade"))
    with pytest.raises(TextError, match=r"the English of nl/a.yaml has changed"):
        generate(source)
