"""A bot that is one function of somebody's own: `choose(view, legal)`, in the table API's JSON."""

import json
import reprlib
import sys
import traceback
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib.machinery import SourceFileLoader
from importlib.util import module_from_spec, spec_from_loader
from pathlib import Path
from typing import Any

from games.engine.bots import PlayerError
from games.engine.events import Event
from games.engine.plain import plain

Choose = Callable[[dict[str, Any], list[str]], str]


class CannotLoad(Exception):
    """The message says what to mend."""


def names_a_function(text: str) -> bool:
    return text.endswith(".py") or text.rpartition(":")[0].endswith(".py")


def load(text: str) -> Choose:
    """`mine.py:choose`, or `mine.py` for the same. The file can import its neighbours, as a script can."""
    if not names_a_function(text):
        raise CannotLoad(f"Name a function as file.py:function, not {text!r}.")
    file, _, name = (f"{text}:choose" if text.endswith(".py") else text).rpartition(":")
    path = Path(file).expanduser().resolve()
    if not path.is_file():
        raise CannotLoad(f"There is no file {file}.")
    loader = SourceFileLoader(f"_bot_{len(sys.modules)}", str(path))
    spec = spec_from_loader(loader.name, loader)
    assert spec
    module = sys.modules[loader.name] = module_from_spec(spec)
    sys.path.insert(0, str(path.parent))
    try:
        loader.exec_module(module)
    except Exception as failure:
        raise CannotLoad(f"{file} cannot be loaded:\n{_traceback(failure)}") from failure
    function: Choose | None = getattr(module, name, None)
    if not callable(function):
        raise CannotLoad(f"{file} has no function {name!r}.")
    return function


def ask(function: Choose, view: dict[str, Any], legal: Sequence[str]) -> str:
    """The function's move. An exception or any other answer is a `PlayerError` that quotes the position."""
    position = json.dumps(view)  # the function gets a copy, and may do to it what it likes
    try:
        answer: object = function(json.loads(position), list(legal))
    except Exception as failure:
        fault = f"raised an exception:\n{_traceback(failure)}"
    else:
        if isinstance(answer, str) and answer in legal:
            return str(answer)
        fault = f"returned {reprlib.repr(answer)}, which is not a legal action"
    raise PlayerError(f"{fault}\n    legal: {json.dumps(list(legal))}\n    view: {position}")


def _traceback(failure: Exception) -> str:
    """From the author's own first line on."""
    frames = failure.__traceback__
    while frames and frames.tb_frame.f_code.co_filename.startswith((__file__, "<frozen ")):
        frames = frames.tb_next
    lines = "".join(traceback.format_exception(type(failure), failure, frames)).splitlines()
    return "\n".join(f"    {line}" for line in lines)


@dataclass(frozen=True)
class FunctionPlayer:
    """The function, in a chair of the arena."""

    function: Choose

    async def observe(self, view: Any, events: Sequence[Event]) -> None:
        """It goes by the view alone."""

    async def choose(self, view: Any, legal: Sequence[Any]) -> Any:
        by_name = {str(action): action for action in legal}
        return by_name[ask(self.function, plain(view), list(by_name))]

    async def close(self) -> None:
        """It holds nothing."""
