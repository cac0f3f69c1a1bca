"""`python -m tests.site.catalogs` brings the translations into step with the source, and lists what they lack."""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path
from tempfile import TemporaryDirectory

import polib

from tests.support.needs import ROOT

LOCALE = ROOT / "sobesobe_site" / "locale"
LANGUAGES = sorted(folder.parent.name for folder in LOCALE.glob("*/LC_MESSAGES"))


def catalog_of(language):
    return polib.pofile(str(LOCALE / language / "LC_MESSAGES" / "django.po"), wrapwidth=120)


def compiled_path(language):
    return str(LOCALE / language / "LC_MESSAGES" / "django.mo")


def extract():
    """Every marked message. `makemessages` writes beside what it reads, so it is given a copy."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    packages = project["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]
    with TemporaryDirectory() as name:
        copy = Path(name)
        for folder in (*packages, "templates"):
            shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("locale", "static", "__pyc*"))
        (copy / "locale").mkdir()
        command = [sys.executable, "-m", "django", "makemessages", "--all", "--keep-pot", "--add-location=file"]
        subprocess.run(command, cwd=copy, env=os.environ | {"DJANGO_SETTINGS_MODULE": ""}, check=True)
        return polib.pofile(str(copy / "locale" / "django.pot"))


def update(language, messages):
    catalog = catalog_of(language)
    known = {entry.msgid_with_context: entry for entry in catalog}
    catalog.clear()
    for message in messages:
        entry = known.pop(message.msgid_with_context, None) or polib.POEntry()
        entry.merge(message)
        catalog.append(entry)
    catalog.save()
    catalog.save_as_mofile(compiled_path(language))

    lacking = [entry for entry in catalog if not entry.translated()]
    print(f"{language}: {len(catalog) - len(lacking)} translated, {len(lacking)} to translate")
    for entry in lacking:
        print(f"  new:  {entry.msgid}" + (f" ({entry.msgctxt})" if entry.msgctxt else ""))
    for entry in known.values():
        print(f"  gone: {entry.msgid} = {entry.msgstr or entry.msgstr_plural}")


if __name__ == "__main__":
    found = extract()
    for each in LANGUAGES:
        update(each, found)
