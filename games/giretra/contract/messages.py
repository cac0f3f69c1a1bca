"""What our engine says to a remote bot. Each message follows from one view, so a restart loses nothing."""

from collections.abc import Iterator, Sequence
from functools import reduce

from games.engine.events import Event
from games.engine.tricks import CardPlayed
from games.giretra.actions import Action
from games.giretra.contract import wire
from games.giretra.deck import DECK
from games.giretra.events import DealScored, DealStarted, MatchWon, TrickWon
from games.giretra.scoring import Sheet
from games.giretra.state import Phase
from games.giretra.view import View

#: A path under the session's own, and a body.
Message = tuple[str, wire.Json]


def question(view: View, legal: Sequence[Action]) -> Message:
    match = wire.match_state(view.sheet, view.deal.dealer)
    if view.phase is Phase.CUT:
        return "choose-cut", {"deckSize": len(DECK), "matchState": match}
    body = {"hand": [wire.card(card) for card in view.hand], "matchState": match}
    offered = [wire.action(action) for action in legal]
    if view.phase is Phase.NEGOTIATION:
        state = wire.negotiation_state(view.deal)
        return "choose-negotiation-action", body | {"negotiationState": state, "validActions": offered}
    return "choose-card", body | {"handState": wire.hand_state(view.deal), "validPlays": offered}


def notifications(view: View, events: Sequence[Event]) -> Iterator[Message]:
    """The news of one move, given the view after it."""
    deal, sheet, dealer = view.deal, view.sheet, view.deal.dealer
    if view.previous and any(isinstance(event, DealScored) for event in events):
        # A deal's last card and its score are one move, but the bot hears of the card under the score as it was.
        deal, sheet, dealer = view.previous, reduce(Sheet.after, sheet.deals[:-1], Sheet()), view.previous.opener
    before = {"matchState": wire.match_state(sheet, deal.dealer)}
    after = {"matchState": wire.match_state(view.sheet, dealer)}
    hand = {"handState": wire.hand_state(deal)} if deal.contract else {}
    for event in events:
        match event:
            case DealStarted():
                yield "notify/deal-started", after
            case CardPlayed(seat, card):
                yield "notify/card-played", {"player": wire.POSITIONS[seat], "card": wire.card(card), **hand, **before}
            case TrickWon(trick):
                done = wire.trick_state(trick.leader, len(deal.tricks), trick.plays)
                body = {"completedTrick": done, "winner": wire.POSITIONS[trick.winner]}
                yield "notify/trick-completed", {**body, **hand, **before}
            case DealScored(score):
                yield "notify/deal-ended", {"result": wire.deal_result(score), **hand, **after}
            case MatchWon():
                yield "notify/match-ended", after
