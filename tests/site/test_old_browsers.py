"""What the browsers in docs/browsers.md do not understand, and would drop a whole rule for."""

import re

import pytest

from tests.support.needs import ROOT

SHEETS = [sheet for sheet in ROOT.glob("[!.]*/**/static/**/*.css") if sheet.parts[len(ROOT.parts)] != "tests"]
TOO_NEW = {
    "a colour function": r"light-dark\(|color-mix\(|oklch\(|oklab\(",
    "a range in a media query": r"@media[^{]*[<>]",
    "a nested rule": r"[{;]\s*&",
    ":has() in a list of selectors": r"(?m)^[^{(\n]*, [^{\n]*:has\(|:has\((?:[^()\n]|\([^()\n]*\))*\)[^{()\n]*, ",
}


@pytest.mark.parametrize("feature", TOO_NEW)
def test_no_stylesheet_uses(feature):
    assert len(SHEETS) > 10
    texts = {
        str(sheet.relative_to(ROOT)): re.sub(r"/\*.*?\*/", "", sheet.read_text(), flags=re.DOTALL) for sheet in SHEETS
    }
    assert [(name, found[0]) for name, text in texts.items() if (found := re.search(TOO_NEW[feature], text))] == []
