"""Bodies for the schema, taken from a match that our own bots play, so that they are always true ones."""

from functools import cache
from random import Random

from games.engine.chance import FreshChance
from games.giretra.bot import BOTS
from games.giretra.contract import messages, wire
from games.giretra.events import ContractSet
from games.giretra.rules import RULES
from games.giretra.state import SEATS


@cache
def example_calls() -> dict[str, tuple[wire.Json, wire.Json | None]]:
    """For each path under a session, the first body sent there, and its answer."""
    rng = Random(0)
    chance = FreshChance(rng)
    state, events = RULES.start(SEATS, {}, chance)
    calls: dict[str, tuple[wire.Json, wire.Json | None]] = {}
    while True:
        view = RULES.view(state, state.turn)
        for path, body in messages.notifications(view, events):
            calls.setdefault(path, (body, None))
        if any(isinstance(event, ContractSet) for event in events):
            closed = {
                "negotiationState": wire.negotiation_state(view.deal),
                "matchState": wire.match_state(view.sheet, view.deal.dealer),
            }
            calls.setdefault("notify/negotiation-completed", (closed, None))
        if state.turn is None:
            return {**calls, "notify/other": calls["notify/deal-started"]}
        legal = RULES.legal_actions(state, state.turn)
        action = BOTS["easy"](view, legal, rng)
        path, body = messages.question(view, legal)
        calls.setdefault(path, (body, wire.action(action)))
        state, events = RULES.apply(state, state.turn, action, chance)
