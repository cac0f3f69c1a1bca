"""Reading the environment, with a plain message for a value that makes no sense."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import environ
from django.core.exceptions import ImproperlyConfigured

Value = TypeVar("Value")

env = environ.Env()

PACKAGE_DIR = Path(__file__).resolve().parent.parent
#: So that `doctor` can tell a misspelt variable.
NAMES_READ: set[str] = set()


def read(name: str, convert: Callable[[str], Value], default: Value) -> Value:
    NAMES_READ.add(name)
    text = env.ENVIRON.get(name, "").strip()
    if not text:
        return default
    try:
        return convert(text)
    except ValueError as mistake:
        raise ImproperlyConfigured(f"{name} cannot be used: {mistake}") from None


def seconds(text: str) -> float:
    if not 0 <= float(text) <= 3600:
        raise ValueError("give a number of seconds from 0 to 3600")
    return float(text)


def count(text: str) -> int:
    if int(text) < 1:
        raise ValueError("give a whole number from 1 up")
    return int(text)


def switch(text: str) -> bool:
    if text.lower() not in {"on", "off", "true", "false", "1", "0"}:
        raise ValueError("give on or off")
    return text.lower() in {"on", "true", "1"}


def comma_list(text: str) -> list[str]:
    return [item.strip() for item in text.split(",") if item.strip()]
