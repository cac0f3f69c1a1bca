"""A `PlayerAction`, as one of the game's own actions."""

from core.refusals import Refusal
from games.engine.tricks import PlayCard
from games.sobesobe.actions import Action, CallTrump, Decide, Exchange, Look
from games.sobesobe.contract.rpc import game_events_pb2 as wire
from games.sobesobe.contract.spelling import read_card, read_trump

_TYPES = {
    "select_trump": wire.ACTION_SELECT_TRUMP,
    "play_decision": wire.ACTION_PLAY_DECISION,
    "exchange_cards": wire.ACTION_EXCHANGE_CARDS,
    "play_card": wire.ACTION_PLAY_CARD,
}


def read_action(request: wire.PlayerAction) -> Action:
    payload = request.WhichOneof("action")
    if payload is None and request.action_type == wire.ACTION_LOOK:
        return Look()
    # proto3 cannot tell a type that was left out from the first one, so that one goes with any payload.
    if payload is None or (request.action_type and request.action_type != _TYPES[payload]):
        raise Refusal("INVALID_REQUEST", "Send the payload that goes with action_type. Only ACTION_LOOK has none.")
    match payload:
        case "select_trump":
            return CallTrump(read_trump(request.select_trump.trump_suit), request.select_trump.selected_before_dealing)
        case "play_decision":
            return Decide(request.play_decision.will_play)
        case "exchange_cards":
            return Exchange(tuple(read_card(card.rank, card.suit) for card in request.exchange_cards.cards_to_exchange))
    return PlayCard(read_card(request.play_card.card.rank, request.play_card.card.suit))
