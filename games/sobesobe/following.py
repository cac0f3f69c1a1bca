"""Which cards of a hand may be played to a trick."""

from core.refusals import Refusal
from core.refusals import gettext_noop as _
from games.engine.cards import Card, Cards, Suit, of_suit
from games.engine.tricks import Plays
from games.sobesobe.deck import ace_of, beats, winning
from games.sobesobe.state import Ruleset


def playable(hand: Cards, trick: Plays, trump: Suit, ruleset: Ruleset) -> Cards:
    return tuple(card for card in hand if objection(card, hand, trick, trump, ruleset) is None)


def objection(card: Card, hand: Cards, trick: Plays, trump: Suit, ruleset: Ruleset) -> Refusal | None:
    """The first rule that playing this card would break."""
    if card not in hand:
        return not_in_hand(card)
    if not trick:
        return _unless_ace(card, hand, trump) if ruleset is Ruleset.TRADITIONAL else None
    led = trick[0].card.suit
    followers = of_suit(hand, led)
    if not followers:
        return _unless_trump(card, hand, trump) if ruleset is Ruleset.TRADITIONAL else _unless_ace(card, hand, trump)
    if card not in followers:
        return Refusal(
            "MUST_FOLLOW_SUIT",
            _("You have a card of the suit that was led, so you must play one."),
            required_suit=led,
            played_card=card,
            cards_in_hand_of_required_suit=followers,
        )
    if led is trump:
        return _unless_higher(card, hand, winning(trick, trump).card) or _unless_ace(card, hand, trump)
    return None


def not_in_hand(card: Card) -> Refusal:
    return Refusal("CARD_NOT_IN_HAND", _("That card is not in your hand."), card=card)


def _unless_higher(card: Card, hand: Cards, highest: Card) -> Refusal | None:
    higher = tuple(held for held in hand if beats(held, highest, highest.suit))
    if not higher or card in higher:
        return None
    return Refusal(
        "MUST_PLAY_TRUMP",
        _("You can beat the highest trump on the table, so you must."),
        trump_suit=highest.suit,
        highest_trump_played=highest,
        played_card=card,
        higher_trumps_in_hand=higher,
    )


def _unless_trump(card: Card, hand: Cards, trump: Suit) -> Refusal | None:
    trumps = of_suit(hand, trump)
    if not trumps or card in trumps:
        return None
    return Refusal(
        "MUST_PLAY_TRUMP",
        _("You cannot follow suit, so you must play a trump."),
        trump_suit=trump,
        played_card=card,
        trumps_in_hand=trumps,
    )


def _unless_ace(card: Card, hand: Cards, trump: Suit) -> Refusal | None:
    ace = ace_of(trump)
    if ace not in hand or card == ace:
        return None
    return Refusal("MUST_PLAY_ACE_OF_TRUMP", _("You must play the Ace of trumps."), trump_suit=trump, played_card=card)
