"""The import paths of earlier releases. Each gives the very object that its new path gives.

A package that has old paths below it calls `install` as it is imported.
"""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType

#: Old path to new. A colon sets a name apart from its module, which is then given by its new path.
MOVED = {
    "doors.background": "core.background",
    "doors.callers": "core.callers",
    "doors.database": "core.database",
    "doors.limits": "core.limits",
    "doors.listening": "core.listening",
    "doors.logs": "core.logs",
    "doors.parsing": "core.parsing",
    "doors.refusals": "core.error_responses",
    "doors.relay": "core.relay",
    "doors.serializers": "core.serializers",
    "sobesobe_site.errors": "core.refusals",
    "games.consumers": "games.runtime.consumers",
    "games.expiry": "games.runtime.expiry",
    "games.feed": "games.runtime.feed",
    "games.log": "games.runtime.log",
    "games.referee": "games.runtime.referee",
    "games.snapshots": "games.runtime.snapshots",
    "games.turns": "games.runtime.turns",
    "games.workers": "games.runtime.workers",
    "games.writing": "games.runtime.commits",
    "games.giretra.contract.line": "games.giretra.contract.link",
    "games.sobesobe.contract.sight": "games.sobesobe.contract.perspective",
    "chat.api:Route": "core.openapi:Described",
    "chat.lines:Line": "chat.lines:ChatLine",
    "games.api.views:Route": "core.openapi:Described",
    "games.euchre.rules:Step": "games.euchre.rules:Transition",
    "games.euchre.state:Line": "games.euchre.state:SheetRow",
    "games.giretra.contract.link:Line": "games.giretra.contract.link:Link",
    "games.giretra.rules:Step": "games.giretra.rules:Transition",
    "games.pages.board:Line": "games.pages.board:LogLine",
    "games.quarto.rules:Step": "games.quarto.rules:Transition",
    "games.sobesobe.contract.perspective:Sight": "games.sobesobe.contract.perspective:Perspective",
    "games.sobesobe.contract.schema:Described": "core.openapi:Described",
    "games.sobesobe.contract.schema:Description": "core.openapi:Description",
    "games.sobesobe.contract.schema:merged": "core.openapi:merged",
    "games.sobesobe.rules:Step": "games.sobesobe.rules:Transition",
    "games.sobesobe.search:VOLUNTEERS": "games.sobesobe.dealing:VOLUNTEERS",
    "games.uno.contract.door:Route": "core.openapi:Described",
    "games.uno.rules:Step": "games.uno.rules:Transition",
}

_HAVE_OLD_NAMES = {path.partition(":")[0] for path in MOVED if ":" in path}


def install(package: str) -> None:
    if _FINDER not in sys.meta_path:
        sys.meta_path.insert(0, _FINDER)
    vars(sys.modules[package])["__getattr__"] = partial(_former_submodule, package)


def _former_submodule(package: str, name: str) -> ModuleType:
    if f"{package}.{name}" not in MOVED:
        raise AttributeError(f"module {package!r} has no attribute {name!r}")
    return import_module(f"{package}.{name}")


class _MovedModule(Loader):
    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])


class _ModuleWithOldNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        for old, new in MOVED.items():
            if old.startswith(f"{module.__name__}:"):
                home, name = new.split(":")
                setattr(module, old.partition(":")[2], getattr(import_module(home), name))


class _Finder(MetaPathFinder):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name in MOVED:
            return ModuleSpec(name, _MovedModule())
        if name in _HAVE_OLD_NAMES and (spec := PathFinder.find_spec(name, path)) and spec.origin:
            spec.loader = _ModuleWithOldNames(name, spec.origin)
            return spec
        return None


_FINDER = _Finder()
