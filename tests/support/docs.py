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
