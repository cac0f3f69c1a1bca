"""Telling apart those who share a name at one table."""

import unicodedata
from collections.abc import Iterable


def told_apart(named: Iterable[tuple[int, str]]) -> dict[int, str]:
    """A label for each (user id, name). The first Ana stays "Ana", and the next is "Ana (2)"."""
    labels: dict[int, str] = {}
    taken = set()
    for user_id, name in named:
        if user_id not in labels:
            label, number = name, 1
            while (alike := unicodedata.normalize("NFKC", label).casefold()) in taken:
                number += 1
                label = f"{name} ({number})"
            taken.add(alike)
            labels[user_id] = label
    return labels
