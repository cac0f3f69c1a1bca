"""Who takes a trick, what a follower may play, and what the tricks count."""

from collections.abc import Sequence

from core.refusals import Refusal
from core.refusals import gettext_noop as _
from games.engine.cards import Card, Cards, of_suit
from games.engine.seats import partner_of, team_of
from games.engine.tricks import Play, Plays, Trick, best_play
from games.giretra.deck import TRUMP_SCALE
from games.giretra.modes import Mode

TRICKS_IN_A_DEAL = 8
LAST_TRICK_POINTS = 10


def beats(mode: Mode, card: Card, best: Card) -> bool:
    """Whether `card` takes the trick from the card that is winning it."""
    if card.suit is best.suit:
        return mode.strength(card) > mode.strength(best)
    return card.suit is mode.trump


def winning(mode: Mode, plays: Plays) -> Play:
    return best_play(plays, lambda card, best: beats(mode, card, best))


def legal_cards(mode: Mode, plays: Plays, seat: int, hand: Cards) -> Cards:
    if not plays:
        return hand
    led, best = plays[0].card.suit, winning(mode, plays)
    if following := of_suit(hand, led):
        return _higher_if_any(mode, following, best.card) if mode.scale(led) is TRUMP_SCALE else following
    trumps = of_suit(hand, mode.trump) if mode.trump else ()
    if not trumps or (best.seat == partner_of(seat) and best.card.suit is not mode.trump):
        return hand
    return _higher_if_any(mode, trumps, best.card)


def objection(mode: Mode, plays: Plays, seat: int, hand: Cards, card: Card) -> Refusal | None:
    """Why this seat may not play this card now, if there is a reason."""
    if card not in hand:
        return Refusal("CARD_NOT_IN_HAND", _("That card is not in your hand."), card=card)
    legal = legal_cards(mode, plays, seat, hand)
    if card in legal:
        return None
    owed = legal[0].suit
    if card.suit is owed:
        return Refusal("MUST_PLAY_HIGHER", _("You must beat the winning card when you can."), card=card)
    if owed is plays[0].card.suit:
        return Refusal("MUST_FOLLOW_SUIT", _("You must follow the suit that was led."), card=card, suit=owed)
    return Refusal("MUST_TRUMP", _("You cannot follow suit, so you must play a trump."), card=card, suit=owed)


def trick_points(mode: Mode, trick: Trick, number: int) -> int:
    """What the deal's `number`th trick is worth, counting from 1."""
    return mode.points(play.card for play in trick.plays) + (LAST_TRICK_POINTS if number == TRICKS_IN_A_DEAL else 0)


def card_points(mode: Mode, tricks: Sequence[Trick]) -> tuple[int, int]:
    """Each team's card points so far."""
    points = [0, 0]
    for number, trick in enumerate(tricks, 1):
        points[team_of(trick.winner)] += trick_points(mode, trick, number)
    return points[0], points[1]


def _higher_if_any(mode: Mode, cards: Cards, best: Card) -> Cards:
    return tuple(card for card in cards if beats(mode, card, best)) or cards
