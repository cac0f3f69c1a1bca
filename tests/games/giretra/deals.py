"""Short ways to write a position."""

from games.engine.cards import Card
from games.engine.chance import RecordedChance
from games.engine.tricks import Play
from games.giretra.actions import parse
from games.giretra.deck import DECK
from games.giretra.negotiation import Call
from games.giretra.rules import RULES


def cards(text):
    return tuple(Card.parse(word) for word in text.split())


def plays(text, leader=0):
    return tuple(Play((leader + index) % 4, card) for index, card in enumerate(cards(text)))


def calls(text, opener=0):
    bids = [parse(words) for words in text.split(", ") if words]
    return tuple(Call((opener + index) % 4, bid) for index, bid in enumerate(bids))


def unshuffled():
    """Chance that leaves the pack in order, deal after deal."""
    return RecordedChance([[str(card) for card in DECK]] * 50)


def after(state, text):
    """The state after these moves, each checked and made by the seat whose turn it is; and the last move's events."""
    for words in text.split(", "):
        RULES.check(state, state.turn, parse(words))
        state, events = RULES.apply(state, state.turn, parse(words), unshuffled())
    return state, events
