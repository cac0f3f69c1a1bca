"""Doing less for each reader's language, in what is drawn at every move."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache, wraps
from typing import Any, ParamSpec, TypeVar

from django.utils import translation

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")


_held: ContextVar[str | None] = ContextVar("language", default=None)


def language() -> str:
    return _held.get() or translation.get_language()


@contextmanager
def one_language() -> Iterator[None]:
    """For a drawing, which asks for the language some dozens of times. Nothing inside may activate another."""
    token = _held.set(language())
    try:
        yield
    finally:
        _held.reset(token)


def once_a_language(work: Callable[Arguments, Answer]) -> Callable[Arguments, Answer]:
    """Cache a function whose answer follows from a few frozen values and the reader's language, as a card's name."""

    @lru_cache(2048, typed=True)
    def known(_language: str, /, *args: Any, **kwargs: Any) -> Answer:
        return work(*args, **kwargs)

    @wraps(work)
    def recall(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Answer:
        return known(_held.get() or translation.get_language(), *args, **kwargs)  # type: ignore[arg-type]

    return recall


gettext = once_a_language(translation.gettext)
ngettext = once_a_language(translation.ngettext)
