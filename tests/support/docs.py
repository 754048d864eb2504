import re

from tests.support.daemon import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def examples(language, pages=PAGES):
    """Return the fenced blocks of one language."""
    fence = re.compile(rf"^```{language}\n(.*?)^```$", re.MULTILINE | re.DOTALL)
    found = [block for page in pages for block in fence.findall(page.read_text())]
    assert found
    return found


def is_automation(example):
    return example.startswith("alias:")


def section(page, heading):
    """Return the text under one heading of a page in docs/, up to the next."""
    text = (ROOT / "docs" / page).read_text().split(f"\n## {heading}\n")[1]
    return text.partition("\n## ")[0]


def rows(text):
    """Return the cells of each row of a table, without its head."""
    found = [line.strip("| ").split(" | ") for line in re.findall(r"(?m)^\| .*", text)[1:]]
    assert found
    return found


def spans(text):
    """Return what is set as code within lines."""
    return re.findall(r"`([^`]+)`", re.sub(r"(?ms)^```.*?^```$", "", text))
