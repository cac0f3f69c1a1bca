"""Whose turn it is, and what they may do with it. A view is enough to tell, which is all that the bot server has."""

from itertools import combinations

from core.refusals import Refusal
from core.refusals import gettext_noop as _
from games.engine.cards import Card, Cards, Suit
from games.engine.tricks import PlayCard
from games.euchre.actions import Action, Call, Defend, Discard, Farm, Pass
from games.euchre.deck import left_bower, playable, suit_of
from games.euchre.house import FARMED, is_low
from games.euchre.state import SEATS, Phase, State
from games.euchre.view import View


def to_act(state: State) -> tuple[int, ...]:
    return () if state.deal.turn is None else (state.deal.turn,)


def legal_actions(view: View) -> tuple[Action, ...]:
    deal = view.deal
    if deal.turn is None or deal.turn != view.seat:
        return ()
    match deal.phase:
        case Phase.BIDDING:
            passes = () if _is_stuck(view) else (Pass(),)
            ways = (True,) if _is_alone_or_nothing(view) else (False, True)
            calls = (Call(suit, alone) for suit in _callable_suits(view) for alone in ways)
            farms = map(Farm.of, combinations(filter(is_low, view.hand), FARMED)) if _may_farm(view) else ()
            return (*passes, *calls, *farms)
        case Phase.DISCARD:
            return tuple(Discard(card) for card in view.hand)
        case Phase.DEFENCE:
            return Defend(alone=False), Defend(alone=True)
        case _:
            return tuple(PlayCard(card) for card in playable(view.hand, deal.trick, deal.agreed.trump))


def check(view: View, action: Action) -> None:
    deal = view.deal
    if deal.phase is Phase.OVER:
        raise Refusal("GAME_OVER", _("The game is over."))
    if deal.turn != view.seat:
        raise Refusal("NOT_YOUR_TURN", _("It is not your turn."))
    match deal.phase, action:
        case Phase.BIDDING, Pass() | Call() | Farm():
            _check_bid(view, action)
        case Phase.DISCARD, Discard(card):
            _check_held(view, card)
        case Phase.DEFENCE, Defend():
            pass
        case Phase.PLAY, PlayCard(card):
            _check_held(view, card)
            _check_follows(view, card)
        case _:
            raise Refusal("INVALID_PHASE", _("That move does not belong to this part of the deal."), phase=deal.phase)


def _callable_suits(view: View) -> tuple[Suit, ...]:
    turned = view.deal.turned.suit
    return (turned,) if view.deal.first_round else tuple(suit for suit in Suit if suit is not turned)


def _is_stuck(view: View) -> bool:
    return view.stick_the_dealer and len(view.deal.bids) == 2 * SEATS - 1


def _is_alone_or_nothing(view: View) -> bool:
    return view.deal.first_round and view.must_go_alone(view.player)


def _may_farm(view: View) -> bool:
    return view.house.farmers_hand and view.deal.first_round and view.deal.farmer is None


def _check_bid(view: View, action: Action) -> None:
    match action:
        case Pass() if _is_stuck(view):
            raise Refusal("DEALER_MUST_CALL", _("At this table the dealer may not pass a second time."))
        case Call(suit, alone):
            _check_call(view, suit)
            if not alone and _is_alone_or_nothing(view):
                raise Refusal("MUST_GO_ALONE", _("At this table the dealer’s partner may order it up only alone."))
        case Farm(cards):
            _check_farm(view, cards)


def _check_farm(view: View, cards: Cards) -> None:
    if not _may_farm(view):
        raise Refusal("CANNOT_FARM", _("The buried cards are not on offer."))
    for card in cards:
        _check_held(view, card)
    if len(cards) != FARMED or not all(map(is_low, cards)):
        raise Refusal("NOT_A_FARMERS_HAND", _("Give exactly three cards, each a Nine or a Ten."))


def _check_call(view: View, suit: Suit) -> None:
    if suit in _callable_suits(view):
        return
    if view.deal.first_round:
        raise Refusal("MUST_CALL_TURNED_SUIT", _("In the first round only the turned suit can be trump."), suit=suit)
    raise Refusal("SUIT_TURNED_DOWN", _("That suit was turned down: name another."), suit=suit)


def _check_held(view: View, card: Card) -> None:
    if card not in view.hand:
        raise Refusal("CARD_NOT_IN_HAND", _("You do not hold that card."), card=card)


def _check_follows(view: View, card: Card) -> None:
    trick, trump = view.deal.trick, view.deal.agreed.trump
    allowed = playable(view.hand, trick, trump)
    if card in allowed:
        return
    # The left bower is what catches people out, so the refusal says when it is the cause.
    bower = left_bower(trump)
    led = suit_of(trick[0].card, trump)
    if bower == trick[0].card or allowed == (bower,) or (card == bower and card.suit is led):
        reason = _("You must follow suit, and the left bower counts as a trump.")
    else:
        reason = _("You must follow the suit that was led.")
    raise Refusal("MUST_FOLLOW_SUIT", reason, suit=led, card=card)
