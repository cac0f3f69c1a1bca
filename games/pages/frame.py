"""Draws a game's board inside the frame that all games share. A live table and a replay both come through here."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from django.utils.safestring import SafeString

from core import compiled
from core.languages import gettext as _
from core.languages import once_a_language
from games.engine.match import SeatTaken
from games.engine.rules import Result
from games.engine.tricks import Plays, Trick
from games.pages.board import Board, Ending, LogLine, Place
from games.pages.faces import Face, face_of
from games.pages.narration import lines_for
from games.pages.page import Page, Sight
from games.pages.seating import Spot, spots

#: A bigger hand is shown as this many backs, and its count.
MOST_BACKS = 8


class Points(NamedTuple):
    """A member's rating, as a seat shows it."""

    rating: int | None
    provisional: bool
    rating_change: int | None


@dataclass(frozen=True, slots=True)
class Sitter:
    name: str
    is_bot: bool = False
    #: A word on who is really playing the seat, such as "away".
    note: str = ""
    #: Whose profile the name leads to, where a player can be reported or blocked.
    username: str = ""
    seconds_left: int | None = None
    #: The user's public id, by which a line of chat finds its author's seat.
    user: str = ""
    rated: Points | None = None

    @property
    def time_left(self) -> str:
        hours = (self.seconds_left or 0) // 3600
        return f"{hours} h" if hours else str(self.seconds_left)


@dataclass(frozen=True, slots=True)
class Chair:
    """One seat, as the template draws it."""

    spot: Spot
    sitter: Sitter
    place: Place
    to_act: bool
    won: bool
    open_hand: Sequence[Face]
    is_own: bool = False

    @property
    def backs(self) -> range:
        return range(min(self.place.cards, MOST_BACKS))


@dataclass(frozen=True, slots=True)
class Laid:
    """A card of a trick, and who played it."""

    face: Face
    spot: Spot
    name: str
    wins: bool


def draw(
    slug: str,
    page: Page[Any],
    sight: Sight[Any],
    sitters: Sequence[Sitter],
    *,
    result: Result | None = None,
    open_views: Sequence[Any] = (),
    shared_screen: bool = False,
    replaced: Mapping[int, str] | None = None,
    **context: Any,
) -> SafeString:
    """The felt and its side panels.

    `open_views` has every seat's own view, to lay all hands face up in a replay. On a `shared_screen` the
    winner is called by name, as “you” could be either player. `replaced` names the bots whose seats latecomers took.
    """
    board = page.board(sight)
    seating = spots(len(sitters), sight.seat)
    open_hands = {
        seat: [held.face for held in page.board(replace(sight, view=view, seat=seat, legal=())).hand]
        for seat, view in enumerate(open_views)
        if seat != sight.seat
    }
    winners = result.winners if result else ()
    chairs = [
        Chair(
            spot,
            sitters[spot.seat],
            board.places[spot.seat],
            to_act=spot.seat in sight.to_act,
            won=spot.seat in winners,
            open_hand=open_hands.get(spot.seat, ()),
            is_own=spot.seat == sight.seat,
        )
        for spot in seating
    ]
    context |= {
        "slug": slug,
        "sight": sight,
        "view": sight.view,
        "board": board,
        "chairs": chairs,
        "prompt": board.prompt or _whose_turn(sight),
        "trick": _laid(board.trick, seating, sight.names),
        "trick_winner": board.trick.winner if isinstance(board.trick, Trick) else None,
        "last_trick": _laid(board.last_trick or (), seating, sight.names),
        "log": (log := _log(page, sight, replaced or {})),
        "log_items": SafeString("".join([line.html for line in log])),
        "ending": draw_ending(board),
        "result": result,
        "headline": result and _headline(result, sight.names, None if shared_screen else sight.seat),
        "standings": result and sorted(zip(result.ranks, sitters, board.places, strict=True), key=lambda row: row[0]),
    }
    return compiled.render([f"{slug}/board.html", "games/board.html"], context)


def draw_ending(board: Board, number: int | None = None) -> str:
    """That deal's ending, or else the last one's. Nothing if there is no such deal."""
    deals = len(board.sheet.rows) if board.sheet else 0
    number = deals if number is None else number
    return _drawn_ending(board.ending(number), number) if board.ending and 1 <= number <= deals else ""


@once_a_language
def _drawn_ending(ending: Ending, number: int) -> SafeString:
    return compiled.render(["games/frame/ending.html"], {"ending": ending, "number": number})


def _log(page: Page[Any], sight: Sight[Any], replaced: Mapping[int, str]) -> list[LogLine]:
    """The newest first. What a bot did before a latecomer took its seat stays under the bot's name."""
    names, end, lines = list(sight.names), len(sight.events), []
    for index in reversed(range(end if replaced else 0)):
        if isinstance(event := sight.events[index], SeatTaken):
            lines += lines_for(page, sight.events[index:end], names)[::-1]
            names[event.seat], end = replaced[event.seat], index
    return lines + lines_for(page, sight.events[:end], names)[::-1]


def _laid(trick: Plays | Trick, seating: Sequence[Spot], names: Sequence[str]) -> list[Laid]:
    plays, winner = (trick.plays, trick.winner) if isinstance(trick, Trick) else (trick, None)
    spot_of = {spot.seat: spot for spot in seating}
    return [Laid(face_of(play.card), spot_of[play.seat], names[play.seat], play.seat == winner) for play in plays]


def _whose_turn(sight: Sight[Any]) -> str:
    if sight.is_my_turn:
        return _("Your turn")
    names = ", ".join(sight.names[seat] for seat in sight.to_act)
    return _("Waiting for %(names)s") % {"names": names} if names else ""


def _headline(result: Result, names: Sequence[str], you: int | None) -> str:
    if not result.winners:
        return _("It is a draw")
    if you in result.winners:
        return _("You win!")
    *others, last = (names[seat] for seat in result.winners)
    if others:
        return _("%(names)s and %(last)s win") % {"names": ", ".join(others), "last": last}
    return _("%(name)s wins") % {"name": last}
