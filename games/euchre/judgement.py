"""Rules of thumb for what a hand is worth, on a scale where the right bower counts three."""

from games.engine.cards import Card, Cards, Rank, Suit, without
from games.engine.seats import team_of
from games.euchre.deck import in_suit, power, right_bower, suit_of
from games.euchre.state import Deal
from games.euchre.view import View

ENOUGH_TO_CALL = 6.0
ENOUGH_ALONE = 8.8
#: For each suit that a hand with trumps to spare can ruff at once.
VOID = 0.4
#: How much of the turned card's worth counts for the dealer's partner, and against the other side.
TO_PARTNER = 0.5
TO_OPPONENT = 0.4

_TRUMPS = {Rank.NINE: 1.35, Rank.TEN: 1.4, Rank.QUEEN: 1.5, Rank.KING: 1.7, Rank.ACE: 1.9, Rank.JACK: 2.3}
_OTHERS = {Rank.ACE: 1.1, Rank.KING: 0.3, Rank.QUEEN: 0.1}


def worth(card: Card, trump: Suit) -> float:
    if suit_of(card, trump) is not trump:
        return _OTHERS.get(card.rank, 0.0)
    return 3.0 if card == right_bower(trump) else _TRUMPS[card.rank]


def strength(hand: Cards, trump: Suit) -> float:
    voids = len(set(Suit) - {trump, *(suit_of(card, trump) for card in hand)})
    ruffs = VOID * voids if len(in_suit(hand, trump, trump)) >= 2 else 0.0
    return sum(worth(card, trump) for card in hand) + ruffs


def best_discard(six: Cards, trump: Suit) -> Card:
    return max(six, key=lambda card: (strength(without(six, card), trump), -power(card, trump)))


def prospects(hand: Cards, seat: int, deal: Deal, trump: Suit, alone: bool = False) -> float:
    """The strength of a hand for calling a suit, counting the turned card for whoever would get it."""
    if trump is not deal.turned.suit:
        return strength(hand, trump)
    if seat == deal.dealer:
        six = (*hand, deal.turned)
        return strength(without(six, best_discard(six, trump)), trump)
    return strength(hand, trump) + turned_card_bonus(seat, deal, alone)


def turned_card_bonus(seat: int, deal: Deal, alone: bool = False) -> float:
    """What it means to another seat that the dealer would pick the turned card up."""
    gift = worth(deal.turned, deal.turned.suit)
    if team_of(seat) != team_of(deal.dealer):
        return -TO_OPPONENT * gift
    return 0.0 if alone else TO_PARTNER * gift


def alone_can_pay(view: View, trump: Suit) -> bool:
    """Playing alone gains only by scoring four in place of two: that must be both of use and possible."""
    side, deal = team_of(view.player), view.deal
    two_would_win = not (view.house.deals or view.house.series) and view.scores[side] + 2 >= view.house.game_to
    hands_over_a_trick = deal.first_round and deal.turned == right_bower(trump) and team_of(deal.dealer) != side
    return not two_would_win and not hands_over_a_trick
