from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, ParamSpec, TypeVar

from django.utils.translation import get_language

Arguments = ParamSpec("Arguments")
Answer = TypeVar("Answer")


def once_a_language(work: Callable[Arguments, Answer]) -> Callable[Arguments, Answer]:
    """Cache a function whose answer follows from a few frozen values and the reader's language, as a card's name."""

    @lru_cache(2048, typed=True)
    def known(_language: str, /, *args: Any, **kwargs: Any) -> Answer:
        return work(*args, **kwargs)

    @wraps(work)
    def recall(*args: Arguments.args, **kwargs: Arguments.kwargs) -> Answer:
        return known(get_language(), *args, **kwargs)

    return recall
