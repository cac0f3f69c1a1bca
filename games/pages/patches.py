"""What changed between two drawings, so that a move costs a viewer some hundred bytes and not the whole table.

A drawing is cut into pieces at each `<`. A patch lists the new drawing's pieces in order: a text is one new piece,
`[start, count]` is a run of the old drawing's, and a number is that old piece, a button, with `disabled` switched.
It follows from two drawings made for one viewer, and from nothing else.
"""

from collections.abc import Sequence

Patch = list[str | int | list[int]]

#: A shorter piece, such as a closing tag, says nothing of where in the drawing we are.
_SHORTEST_LANDMARK = 8


def pieces_of(html: str) -> list[str]:
    return html.split("<")


def patch_between(old: Sequence[str], new: Sequence[str]) -> Patch:
    # The first place of each piece: a run that starts at the wrong twin ends at the next piece that has none.
    places = dict(zip(reversed(old), range(len(old) - 1, -1, -1), strict=True))
    patch: Patch = []
    padded = [*old, None]
    start = end = 0
    for piece in new:
        if piece == padded[end]:
            end += 1
            continue
        if end > start:
            patch.append([start, end - start])
        if piece in places and len(piece) > _SHORTEST_LANDMARK:
            start = places[piece]
            end = start + 1
        elif piece.startswith("button ") and _switched(twin := _switched(piece)) == piece and twin in places:
            patch.append(places[twin])
            start = end = places[twin] + 1
        else:
            patch.append(piece)
            start = end = min(end + 1, len(old))  # most often it stands in for one old piece
    if end > start:
        patch.append([start, end - start])
    return patch


def patched(old: Sequence[str], patch: Patch) -> list[str]:
    """What the page's script does."""
    pieces: list[str] = []
    for part in patch:
        if isinstance(part, list):
            pieces += old[part[0] : sum(part)]
        else:
            pieces.append(part if isinstance(part, str) else _switched(old[part]))
    return pieces


def _switched(button: str) -> str:
    return button.replace(" disabled>", ">", 1) if " disabled>" in button else button.replace(">", " disabled>", 1)
