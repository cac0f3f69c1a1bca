"""Games brought to a chosen point by real moves, from a stacked deck."""

from dataclasses import replace
from random import Random

from core.refusals import Refusal
from games.engine.cards import Card
from games.engine.chance import FreshChance
from games.sobesobe.deck import DECK, in_order
from games.sobesobe.rules import RULES


def cards(text):
    return tuple(Card.parse(name) for name in text.split())


class Position:
    def __init__(self, seats, ruleset="standard", points=None):
        self.chance = FreshChance(Random(0))
        self.state, self.events = RULES.start(seats, {"ruleset": ruleset}, self.chance)
        self.state = replace(self.state, points=points or self.state.points)

    @classmethod
    def with_hands(cls, *hands, call="trump S", exchanged=True, **options):
        """Everyone is in, and holds these cards."""
        position = cls(len(hands), **options)
        position.move(position.state.round.party, call).everyone("in").hold(*hands)
        return position.everyone("exchange") if exchanged else position

    def hold(self, *hands):
        held = tuple(in_order(cards(hand)) for hand in hands)
        stock = tuple(card for card in DECK if not any(card in hand for hand in held))
        self.state = replace(self.state, round=replace(self.state.round, hands=held, stock=stock))
        return self

    @property
    def to_act(self):
        return RULES.to_act(self.state)

    def view(self, seat=None):
        return RULES.view(self.state, seat)

    def legal(self, seat):
        return {str(action) for action in RULES.legal_actions(self.state, seat)}

    def move(self, seat, text):
        RULES.check(self.state, seat, RULES.parse(text))
        self.state, self.events = RULES.apply(self.state, seat, RULES.parse(text), self.chance)
        return self

    def everyone(self, text):
        while self.to_act and text in self.legal(self.to_act[0]):
            self.move(self.to_act[0], text)
        return self

    def play(self, text):
        for name in text.split():
            self.move(self.to_act[0], f"play {name}")
        return self

    def finish_round(self):
        scored = len(self.state.sheet)
        while len(self.state.sheet) == scored:
            self.move(self.to_act[0], min(self.legal(self.to_act[0])))
        return self

    def refusal(self, seat, text):
        try:
            RULES.check(self.state, seat, RULES.parse(text))
        except Refusal as refusal:
            return refusal.status, refusal.code
        return None
