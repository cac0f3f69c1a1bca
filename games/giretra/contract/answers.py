"""How our own bot answers another engine. Each answer is one of those offered, and needs no notification."""

from collections.abc import Sequence
from random import Random
from typing import TypedDict

from games.engine.tricks import PlayCard
from games.giretra.actions import CUTS, Action
from games.giretra.bot import BOTS
from games.giretra.contract import reading, wire
from games.giretra.contract.wire import Json
from games.giretra.view import View
from games.runtime.workers import Priority, think

LEVEL = "hard"


class Memory(TypedDict):
    """What a session keeps."""

    seat: int
    seed: str
    #: A request for a card names neither announcer nor multiplier, so we keep the bids up to our own last one.
    bids: list[Json]
    bids_of: str


def choose_cut(memory: Memory, body: Json) -> tuple[Memory, Json]:
    return memory, wire.action(Random(f"{memory['seed']}/{_deal_of(body)}").choice(CUTS))


def choose_bid(memory: Memory, body: Json) -> tuple[Memory, Json]:
    known = [bid for offer in body["validActions"] if (bid := reading.bid(offer))]
    view = reading.negotiation_view(memory["seat"], body)
    answer = _decide(memory, view, known, reading.adds_up(view)) if known else dict(body["validActions"][0])
    bids = [*body["negotiationState"]["actions"], answer | {"player": wire.POSITIONS[memory["seat"]]}]
    return {**memory, "bids": bids, "bids_of": _deal_of(body)}, answer


def choose_card(memory: Memory, body: Json) -> tuple[Memory, Json]:
    heard = reading.calls(memory["bids"]) if memory["bids_of"] == _deal_of(body) else ()
    view, offered = reading.play_view(memory["seat"], body, heard), reading.cards(body["validPlays"])
    return memory, _decide(memory, view, [PlayCard(card) for card in offered], reading.adds_up(view, offered))


def _decide(memory: Memory, view: View, legal: Sequence[Action], searchable: bool) -> Json:
    """A search deals out the unseen cards, which it cannot do for a position that no deal leads to."""
    rng = Random(f"{memory['seed']}/{view}")
    if searchable and len(legal) > 1:
        return wire.action(think(Priority.CALLER, BOTS[LEVEL], view, legal, rng))
    return wire.action(BOTS["normal"](view, legal, rng))


def _deal_of(body: Json) -> str:
    match = body["matchState"]
    done = len(match.get("completedDeals") or ())
    return f"{done} {match['currentDealer']} {match['team1MatchPoints']} {match['team2MatchPoints']}"
