"""A bot that is one function of somebody's own: `choose(view, legal)`, in the table API's JSON."""

import inspect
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

#: Lets a chance to act out of turn go by.
WAIT = "wait"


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
    _check_shape(function, name)
    return function


def _check_shape(function: Choose, name: str) -> None:
    """Or every move of every game would fail in the same way."""
    if inspect.iscoroutinefunction(function) or inspect.isgeneratorfunction(function):
        raise CannotLoad(f"{name} must return its move: write it with no async and no yield.")
    try:
        inspect.signature(function, follow_wrapped=False).bind({}, [])
    except TypeError:
        raise CannotLoad(f"{name} must take two arguments: def {name}(view, legal).") from None
    except ValueError:
        return  # a compiled function need not tell what it takes


def acts_out_of_turn(function: Choose) -> bool:
    """Its author asks for that with `choose.out_of_turn = True`."""
    return bool(getattr(function, "out_of_turn", False))


def ask(function: Choose, view: dict[str, Any], legal: Sequence[str]) -> str:
    """The function's move. An exception or any other answer is a `PlayerError` that quotes the position."""
    position = json.dumps(view)  # the function gets a copy, and may do to it what it likes
    try:
        answer: object = function(json.loads(position), list(legal))
    except Exception as failure:
        fault = f"raised an exception:\n{_traceback(failure)}"
        lines = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(failure.__traceback__)]
        cause = f"{type(failure).__name__} at {lines[-1]}"
    else:
        if isinstance(answer, str) and answer in legal:
            return str(answer)
        fault = cause = f"returned {reprlib.repr(answer)}, which is not a legal action"
    error = PlayerError(f"{fault}\n    legal: {json.dumps(list(legal))}\n    view: {position}")
    error.cause = cause
    raise error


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

    async def react(self, view: Any, optional: Sequence[Any]) -> Any:
        if not acts_out_of_turn(self.function):
            return None
        action = await self.choose(view, [WAIT, *optional])
        return None if action is WAIT else action

    async def close(self) -> None:
        """It holds nothing."""
