from dataclasses import dataclass

from core.refusals import Forbidden, Refusal
from core.refusals import gettext_noop as _
from games.engine.events import Event
from games.engine.rules import Result, each_alone, unknown_action


@dataclass(frozen=True)
class State:
    sticks: int = 10
    turn: int = 0


@dataclass(frozen=True)
class Take:
    sticks: int

    def __str__(self):
        return f"take {self.sticks}"


@dataclass(frozen=True)
class SticksTaken(Event):
    seat: int
    sticks: int


TAKES = {str(take): take for take in map(Take, (1, 2, 3))}


class Nim:
    """Take one to three sticks. Whoever takes the last one wins."""

    seat_counts = range(2, 3)
    options = {}
    teams = staticmethod(each_alone)

    def start(self, seats, options, chance):
        return State(), ()

    def to_act(self, state):
        return (state.turn,) if state.sticks else ()

    def legal_actions(self, state, seat):
        return [take for take in TAKES.values() if seat == state.turn and take.sticks <= state.sticks]

    def parse(self, text):
        if text not in TAKES:
            raise unknown_action(text)
        return TAKES[text]

    def check(self, state, seat, action):
        if seat != state.turn:
            raise Forbidden("NOT_YOUR_TURN", _("It is not your turn."))
        if action.sticks > state.sticks:
            raise Refusal("TOO_FEW_STICKS", _("There are not that many sticks."))

    def apply(self, state, seat, action, chance):
        return State(state.sticks - action.sticks, 1 - seat), [SticksTaken(seat, action.sticks)]

    def view(self, state, seat):
        return state  # nothing is hidden

    def result(self, state):
        ranks = (1, 1) if state.sticks else (1, 2) if state.turn else (2, 1)
        return Result(ranks, scores=(0, 0))


RULES = Nim()
