"""Every public name of a release, with its arguments. `python -m tests.site.names VERSION` keeps them in releases/."""

import ast
import inspect
import os
import sys
import tomllib
from importlib import import_module
from pathlib import Path

import django

RELEASES = Path(__file__).parent / "releases"


def arguments(thing):
    """As in a signature, with `=` after one that has a default. None where there is none to read."""
    try:
        parameters = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return None
    marks = {"VAR_POSITIONAL": "*", "VAR_KEYWORD": "**", "KEYWORD_ONLY": "@"}
    return [marks.get(each.kind.name, "") + each.name + "=" * (each.default is not each.empty) for each in parameters]


def takes_the_same_calls(now, then):
    """Arguments may be added, and given defaults. Those that had a place keep it."""
    bare_now, bare_then = ([name.rstrip("=") for name in names] for names in (now, then))
    placed = [name for name in bare_then if name[0].isalpha()]
    added = [name for name in now if name.rstrip("=") not in bare_then]
    return (
        bare_now[: len(placed)] == placed
        and all(name in now or f"{name}=" in now for name in then)
        and all(name.endswith("=") or name.startswith("*") for name in added)
    )


def _defined(body, prefix=""):
    for node in body:
        targets = node.targets if isinstance(node, ast.Assign) else [getattr(node, "target", None)]
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            if not node.name.startswith("_") and node.name != "Meta":
                yield prefix + node.name, True
                if isinstance(node, ast.ClassDef) and not prefix:
                    yield from _defined(node.body, f"{node.name}.")
        elif not prefix:
            names = (name.id for target in targets if target for name in ast.walk(target) if isinstance(name, ast.Name))
            yield from ((name, False) for name in names if not name.startswith("_"))


def find(module, name):
    thing = import_module(module)
    for part in name.split("."):
        thing = getattr(thing, part)
    return thing


def listing(root):
    project = tomllib.loads((root / "pyproject.toml").read_text())
    for package in project["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]:
        for path in sorted((root / package).rglob("*.py")):
            module = ".".join(path.relative_to(root).with_suffix("").parts).removesuffix(".__init__")
            if module.endswith("__main__"):
                continue
            yield module
            for name, is_called in dict(_defined(ast.parse(path.read_text()).body)).items():
                if hasattr(import_module(module), name.partition(".")[0]):
                    taken = arguments(find(module, name)) if is_called else None
                    yield f"{module}:{name}" + ("" if taken is None else f"({' '.join(taken)})")


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    (RELEASES / f"{sys.argv[1]}.names.txt").write_text("\n".join(listing(Path.cwd())) + "\n")
