"""Another engine's requests, once their shape is checked, read back into our views and actions."""

from collections.abc import Sequence
from dataclasses import replace

from games.engine.cards import Card, Cards
from games.engine.seats import in_turn, team_of
from games.engine.tricks import Play, Plays, Trick
from games.giretra import negotiation, tricks
from games.giretra.actions import BIDS, Accept, Bid, Redouble
from games.giretra.contract import wire
from games.giretra.contract.wire import Json
from games.giretra.deck import DECK
from games.giretra.negotiation import Call, Calls, Contract, Multiplier
from games.giretra.scoring import Sheet
from games.giretra.state import SEATS, Deal, Phase
from games.giretra.view import View

CARDS_IN_NEGOTIATION = 5

_CARDS = {(wire.RANKS[card.rank], wire.SUITS[card.suit]): card for card in DECK}
_MODES = {name: mode for mode, name in wire.MODES.items()}


def seat(name: str) -> int:
    return wire.POSITIONS.index(name)


def cards(values: Sequence[Json]) -> Cards:
    return tuple(_CARDS[value["rank"], value["suit"]] for value in values)


def bid(value: Json) -> Bid | None:
    """None for a kind of bid that only another engine's rules have."""
    return next((known for known in BIDS if wire.action(known).items() <= value.items()), None)


def calls(actions: Sequence[Json]) -> Calls:
    return tuple(Call(seat(action["player"]), bid(action) or _nearest(action)) for action in actions)


def negotiation_view(own: int, body: Json) -> View:
    state = body["negotiationState"]
    deal = Deal(seat(state["dealer"]), calls(state["actions"]))
    sizes = (CARDS_IN_NEGOTIATION,) * SEATS
    return View(own, Phase.NEGOTIATION, own, cards(body["hand"]), sizes, deal, (0, 0), _sheet(body), None)


def play_view(own: int, body: Json, heard: Calls) -> View:
    """`heard` is this deal's negotiation as far as our own last bid: only accepts can have followed it."""
    state, mode = body["handState"], _MODES[body["handState"]["gameMode"]]
    done = [plays for trick in state["completedTricks"] if (plays := _plays(trick))]
    deal = Deal(
        dealer=seat(body["matchState"]["currentDealer"]),
        contract=Contract(mode, Multiplier.NORMAL, team_of(own)),
        tricks=tuple(Trick(plays, tricks.winning(mode, plays).seat) for plays in done),
        trick=_plays(state.get("currentTrick")),
    )
    contract = negotiation.contract_of(heard)
    if contract and contract.mode is mode:
        while not negotiation.is_closed(heard):
            heard = (*heard, Call((heard[-1].seat + 1) % SEATS, Accept()))
        deal = replace(deal, calls=heard, contract=contract)
    gone = [play.seat for play in deal.trick]
    sizes = tuple(tricks.TRICKS_IN_A_DEAL - len(done) - gone.count(each) for each in range(SEATS))
    points = tricks.card_points(mode, deal.tricks)
    return View(own, Phase.PLAY, own, cards(body["hand"]), sizes, deal, points, _sheet(body), None)


def adds_up(view: View, offered: Sequence[Card] = ()) -> bool:
    """Whether some real deal looks like this: no card twice, every seat in its turn, and a hand of the right size."""
    deal, known = view.deal, (*view.hand, *view.deal.played)
    if view.seat is None or len(set(known)) < len(known) or len(view.hand) != view.hand_sizes[view.seat]:
        return False
    if not deal.contract:
        speakers = [*(call.seat for call in deal.calls), view.seat]
        return speakers == [(deal.opener + index) % SEATS for index in range(len(speakers))]
    leaders = (deal.opener, *(trick.winner for trick in deal.tricks))
    orders = [tuple(play.seat for play in trick.plays) for trick in deal.tricks]
    orders.append((*(play.seat for play in deal.trick), view.seat))
    expected = [in_turn(leader, SEATS) for leader in leaders]
    expected[-1] = expected[-1][: len(deal.trick) + 1]
    return orders == expected and set(offered) <= set(view.hand)


def _nearest(action: Json) -> Bid:
    """A stand-in for an unknown bid: one that names a mode raises its stake, and any other changes nothing."""
    mode = _MODES.get(action.get("targetMode") or "")
    return Redouble(mode) if mode else Accept()


def _plays(trick: Json | None) -> Plays:
    played = trick["playedCards"] if trick else ()
    return tuple(Play(seat(each["player"]), *cards([each["card"]])) for each in played)


def _sheet(body: Json) -> Sheet:
    match = body["matchState"]
    return Sheet(totals=(match["team1MatchPoints"], match["team2MatchPoints"]), target=match["targetScore"])
