"""What the table API answers, as typed values."""

from dataclasses import dataclass, field
from typing import Any, Literal

Json = dict[str, Any]


@dataclass(frozen=True)
class Seat:
    seat: int
    name: str
    #: A house bot's level.
    bot: str | None
    bot_account: bool
    host: bool
    #: A bot of the site's plays for its owner.
    stand_in: bool
    rating: int | None
    rating_change: int | None

    @classmethod
    def of(cls, body: Json) -> "Seat":
        keys = "seat", "name", "bot", "botAccount", "host", "standIn", "rating", "ratingChange"
        return cls(*(body[key] for key in keys))


@dataclass(frozen=True)
class Result:
    #: Empty for a draw.
    winners: list[int]
    ranks: list[int]
    scores: list[int]
    reason: str


@dataclass(frozen=True)
class Table:
    code: str
    game: str
    status: Literal["waiting", "playing", "finished", "abandoned"]
    seq: int
    capacity: int
    rated: bool
    seats: list[Seat]
    #: Yours; None for a spectator.
    seat: int | None
    to_act: list[int]
    #: Empty before the start.
    view: Json
    legal_actions: list[str]
    result: Result | None
    #: All that the site sent, with the fields that have no name above.
    body: Json = field(repr=False, compare=False)

    @classmethod
    def of(cls, body: Json) -> "Table":
        result = body["result"]
        return cls(
            code=body["code"],
            game=body["game"],
            status=body["status"],
            seq=body["seq"],
            capacity=body["capacity"],
            rated=body["rated"],
            seats=[Seat.of(seat) for seat in body["seats"]],
            seat=body["seat"],
            to_act=body["toAct"],
            view=body["view"] or {},
            legal_actions=body["legalActions"],
            result=result and Result(result["winners"], result["ranks"], result["scores"], result["reason"]),
            body=body,
        )

    @property
    def own(self) -> Seat | None:
        return next((seat for seat in self.seats if seat.seat == self.seat), None)

    @property
    def is_my_turn(self) -> bool:
        return self.seat in self.to_act

    @property
    def is_over(self) -> bool:
        return self.status in ("finished", "abandoned")


@dataclass(frozen=True)
class Tournament:
    code: str
    game: str
    status: Literal["waiting", "playing", "finished"]
    round: int
    rounds: int
    #: Whether you are in it.
    joined: bool
    #: The code of your table in this round.
    table: str | None
    #: Each has `userId`, `name`, `points` and `rank`.
    standings: list[Json]
    body: Json = field(repr=False, compare=False)

    @classmethod
    def of(cls, body: Json) -> "Tournament":
        keys = "code", "game", "status", "round", "rounds", "joined", "table", "standings"
        return cls(**{key: body[key] for key in keys}, body=body)
