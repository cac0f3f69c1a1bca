"""The socket's messages: a client's as actions, and a table's changes as one player hears of them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from core.refusals import Refusal
from games.engine.match import Match, Reason
from games.quarto.actions import Action, CallQuarto, Place, Select
from games.quarto.board import PIECES
from games.quarto.state import State
from games.quarto.view import View, view_of
from games.runtime.feed import Update
from games.runtime.snapshots import Snapshot
from lobby.feed import SeatInfo

Message = dict[str, Any]

_BEFORE_THE_START = view_of(State(), None)
#: Stands for whatever is no id, so that the rules refuse it in their own order: turn and phase come first.
_NO_SUCH_ID = len(PIECES)


def action_in(message: Message) -> Action:
    match message.get("type"):
        case "SELECT_PIECE":
            return Select(_id(message.get("pieceId")))
        case "PLACE_PIECE":
            return Place(_id(message.get("position")))
        case "CALL_QUARTO":
            return CallQuarto()
    raise Refusal("INVALID_MESSAGE", "A message's type is SELECT_PIECE, PLACE_PIECE, CALL_QUARTO or PING.")


def _id(value: Any) -> int:
    # JSON has one kind of number, so 3.0 is 3; but Python's True is a number too.
    return int(value) if type(value) in (int, float) and value in PIECES else _NO_SUCH_ID


@dataclass(frozen=True, slots=True)
class Listener:
    """One player. They see their own `playerId` and, for the opponent's, a stand-in that opens nothing."""

    seat: int
    player_id: UUID

    def greeting(self, snapshot: Snapshot) -> Iterator[Message]:
        yield {"type": "CONNECTED", "playerId": self.player_id, "playerIndex": self.seat}
        yield from self._state(snapshot)
        opponent = self._opponent(snapshot)
        if opponent and opponent.away_since and snapshot.match and not snapshot.match.is_over:
            yield self._left(opponent, "disconnect")

    def news(self, update: Update) -> Iterator[Message]:
        after = update.after
        if update.entry is None:
            yield from self._comings_and_goings(self._opponent(update.before), self._opponent(after))
            return
        if after.match and (stopped := after.match.stopped) and stopped.seat is not None:
            yield self._left(after.table.seats[stopped.seat], _reason(after.match))
        yield from self._state(after)

    def _comings_and_goings(self, was: SeatInfo | None, now: SeatInfo | None) -> Iterator[Message]:
        if now is None:
            return
        was_here = was is not None and was.away_since is None
        if was is None or (not was_here and now.away_since is None):
            yield {"type": "PLAYER_JOINED", "playerName": now.name}
        elif was_here and now.away_since:
            yield self._left(now, "disconnect")

    def _state(self, snapshot: Snapshot) -> Iterator[Message]:
        match = snapshot.match
        view: View = match.view(self.seat) if match else _BEFORE_THE_START
        winner = _winner(match) if match and match.is_over else None
        yield {
            "type": "STATE_UPDATE",
            "game": {
                "id": snapshot.table.uuid,
                "mode": "online",
                "status": snapshot.status,
                "players": [
                    {"id": self._id_of(seat), "type": "human-remote", "name": seat.name}
                    for seat in snapshot.table.seats
                ],
                "board": {"positions": view.board},
                "availablePieces": view.available,
                "currentTurn": view.turn,
                "phase": view.phase,
                "selectedPiece": view.in_hand,
                "winner": winner,
                "winningLine": view.winning_line,
            },
        }
        if match and match.is_over:
            yield {"type": "GAME_OVER", "winner": winner, "reason": _reason(match), "winningLine": view.winning_line}

    def _left(self, seat: SeatInfo, reason: str) -> Message:
        return {"type": "PLAYER_LEFT", "playerId": self._id_of(seat), "reason": reason}

    def _id_of(self, seat: SeatInfo) -> UUID:
        return self.player_id if seat.position == self.seat else seat.uuid

    def _opponent(self, snapshot: Snapshot) -> SeatInfo | None:
        return next((seat for seat in snapshot.table.seats if seat.position != self.seat), None)


def _winner(match: Match) -> int | str:
    result = match.result
    return result.winners[0] if result and result.winners else "draw"


def _reason(match: Match) -> str:
    if match.stopped:
        return "timeout" if match.stopped.reason is Reason.TIMEOUT else "forfeit"
    return "draw" if _winner(match) == "draw" else "quarto"
