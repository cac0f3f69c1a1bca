"""A program written against any release still imports."""

import sys
from importlib import import_module

import pytest

from core.old_paths import MOVED
from tests.site.names import RELEASES, arguments, find, takes_the_same_calls
from tests.support.commands import run


def fault_in(entry):
    path, has_arguments, taken = entry.removesuffix(")").partition("(")
    module, _, name = path.partition(":")
    try:
        thing = find(module, name) if name else import_module(module)
    except (ImportError, AttributeError) as failure:
        return f"{path}: {failure}"
    if has_arguments and not takes_the_same_calls(arguments(thing), taken.split()):
        return f"{entry} now takes {arguments(thing)}"
    return None


@pytest.mark.parametrize("release", sorted(RELEASES.glob("*.names.txt")), ids=lambda path: path.name)
def test_every_public_name_of_a_release_is_there_with_its_arguments(release):
    entries = release.read_text().splitlines()
    assert len(entries) > 1000
    assert list(filter(None, map(fault_in, entries))) == []


def test_the_check_notices_a_lost_name_and_a_changed_argument():
    assert fault_in("games.referee:submit(table_id proposal)") is None
    for entry in "games.gone", "games.referee:gone", "games.referee:submit(table_id)", "games.referee:submit(a b)":
        assert fault_in(entry)


def test_an_old_path_gives_the_same_object_as_the_new():
    def at(path):
        return find(*path.split(":")) if ":" in path else import_module(path)

    assert [old for old, new in MOVED.items() if at(old) is not at(new)] == []


@pytest.mark.parametrize(
    "program",
    [
        "import doors.logs, core.logs; assert doors.logs is core.logs",
        "from sobesobe_site.errors import Refusal; assert Refusal.__module__ == 'core.refusals'",
        "from games.euchre.state import *; assert Line is SheetRow",
    ],
)
def test_an_old_path_works_as_a_programs_first_import(program):
    assert run(sys.executable, "-c", f"{program}; print('imported')") == "imported\n"
