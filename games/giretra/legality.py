"""Whose turn it is, and what they may do with it."""

from collections.abc import Sequence

from core.refusals import Refusal
from core.refusals import gettext_noop as _
from games.engine.tricks import PlayCard
from games.giretra import negotiation, tricks
from games.giretra.actions import CUTS, Action, Bid
from games.giretra.state import Phase, State


def to_act(state: State) -> tuple[int, ...]:
    return () if state.turn is None else (state.turn,)


def legal_actions(state: State, seat: int) -> Sequence[Action]:
    deal = state.deal
    if seat != state.turn:
        return ()
    if deal.contract:
        return tuple(map(PlayCard, tricks.legal_cards(deal.contract.mode, deal.trick, seat, state.hands[seat])))
    return CUTS if state.phase is Phase.CUT else negotiation.legal_bids(deal.calls, seat)


def check(state: State, seat: int, action: Action) -> None:
    if refusal := _objection(state, seat, action):
        raise refusal


def _objection(state: State, seat: int, action: Action) -> Refusal | None:
    deal = state.deal
    if state.phase is Phase.OVER:
        return Refusal("GAME_OVER", _("The match is over."))
    if seat != state.turn:
        return Refusal("NOT_YOUR_TURN", _("It is not your turn."), turn=state.turn)
    if state.phase is Phase.CUT and action in CUTS:
        return None
    if state.phase is Phase.NEGOTIATION and isinstance(action, Bid):
        return negotiation.objection(deal.calls, seat, action)
    if deal.contract and isinstance(action, PlayCard):
        return tricks.objection(deal.contract.mode, deal.trick, seat, state.hands[seat], action.card)
    return Refusal("WRONG_PHASE", _("That move does not belong to this part of the deal."), phase=state.phase)
