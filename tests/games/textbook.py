"""Positions in the trick games that have a known answer. Seat 0 leads, and the viewer is whoever is to play."""

from dataclasses import dataclass, replace
from random import Random

import numpy as np

from games.engine.cards import Card, Suit, without
from games.engine.chance import FreshChance
from games.engine.search.playing import POINT, Position
from games.engine.seats import PARTNERSHIPS, team_of
from games.engine.tricks import PlayCard, cards_offered
from games.euchre import guessing as euchre_guessing
from games.euchre import rules as euchre_rules
from games.euchre import state as euchre
from games.euchre.scoring import points_for
from games.giretra import rules as giretra_rules
from games.giretra import search as giretra_search
from games.giretra import state as giretra
from games.giretra.actions import Announce
from games.giretra.modes import Mode
from games.giretra.negotiation import Call, contract_of
from games.sobesobe import guessing as sobesobe_guessing
from games.sobesobe import rules as sobesobe_rules
from games.sobesobe import state as sobesobe
from games.sobesobe.scoring import points_change


def cards(text):
    return tuple(map(Card.parse, text.split()))


@dataclass(frozen=True)
class Lesson:
    principle: str
    played: str
    hand: str
    right: str
    #: The seat that named the trump.
    maker: int = 0

    def __str__(self):
        return f"{type(self).__name__}: {self.principle}"

    @property
    def question(self):
        """The viewer's view and legal actions. The others hold stand-ins, of which only the number shows."""
        state = self.start()
        for card in cards(self.played):
            (seat,) = self.rules.to_act(state)
            hand = (card, *self.hands(state)[seat][1:])
            state, _ = self.rules.apply(self.holding(state, seat, hand), seat, PlayCard(card), FreshChance(Random(0)))
        (seat,) = self.rules.to_act(state)
        assert len(self.hands(state)[seat]) == len(cards(self.hand))
        state = self.holding(state, seat, cards(self.hand))
        return self.rules.view(state, seat), self.rules.legal_actions(state, seat)

    def solved(self, samples):
        """What each legal card scores in the deal, on average over the hidden hands, when all play with open cards."""
        view, legal = self.question
        offered = cards_offered(legal)
        scores = self.scores(view, offered, samples, np.random.default_rng(0))
        return dict(zip(offered, scores.mean(axis=0), strict=True))

    def stand_ins(self, deck, size):
        return (without(deck, *cards(self.played))[:size],) * 4

    def hands(self, state):
        return state.hands

    def holding(self, state, seat, hand):
        return replace(state, hands=(*state.hands[:seat], hand, *state.hands[seat + 1 :]))


@dataclass(frozen=True)
class Euchre(Lesson):
    alone: bool = False
    trump: Suit = Suit.HEARTS

    rules = euchre_rules.RULES
    #: In points for the deal.
    noise, samples = 0.03, 400

    def start(self):
        """The trump was named in the second round, so that nobody has picked a card up."""
        turned = without(cards("10S JS QS 10C JC QC"), *cards(self.played), *cards(self.hand))[0]
        passes = [euchre.Bid(turn % 4) for turn in range(4 + self.maker)]
        contract = euchre.Contract(self.maker, self.trump, self.alone)
        bids = (*passes, euchre.Bid(self.maker, self.trump, self.alone))
        deal = euchre.Deal(3, turned, euchre.Phase.PLAY, contract.players(0)[0], bids, contract)
        return euchre.State(deal, self.stand_ins(euchre_guessing.DECK.cards, 5), ())

    def scores(self, view, offered, samples, source):
        contract, team = view.deal.agreed, team_of(view.seat)
        worlds = euchre_guessing.guess(view, samples, source)
        worlds[:, list(contract.sitting_out)] = 0
        game = euchre_guessing.GAMES[self.trump]
        ours = view.deal.tricks_won[team] + game.solve(
            worlds, Position(view.seat, view.deal.trick), PARTNERSHIPS[team], offered
        )
        points = [points_for(contract, won if team == team_of(self.maker) else 5 - won) for won in range(6)]
        return np.array([each[team] - each[1 - team] for each in points])[ours]


@dataclass(frozen=True)
class SobeSobe(Lesson):
    trump: Suit = Suit.SPADES

    rules = sobesobe_rules.RULES
    #: In points for the round.
    noise, samples = 0.1, 400

    def start(self):
        state, _ = self.rules.start(4, {}, FreshChance(Random(0)))
        round_ = replace(
            state.round,
            dealer=1,
            party=0,
            phase=sobesobe.Phase.PLAYING,
            call=sobesobe.Call(self.trump, blind=False),
            hands=self.stand_ins(sobesobe_guessing.DECK.cards, 5),
            decisions=(True,) * 4,
            exchanged=(3,) * 4,
        )
        return replace(state, round=round_)

    def hands(self, state):
        return state.round.hands

    def holding(self, state, seat, hand):
        return replace(state, round=super().holding(state.round, seat, hand))

    def scores(self, view, offered, samples, source):
        worlds = sobesobe_guessing.guess(view, self.trump, 0, samples, source)
        worlds[:, view.seat] = sobesobe_guessing.DECK.mask(view.hand)
        game = sobesobe_guessing.trick_game(self.trump, view.ruleset)
        won = view.seats[view.seat].tricks_won + game.solve(
            worlds, Position(view.seat, view.trick), [view.seat], offered
        )
        return np.array([-points_change(tricks, 1, is_party=view.seat == view.party) for tricks in range(6)])[won]


@dataclass(frozen=True)
class Giretra(Lesson):
    mode: Mode = Mode.SPADES

    rules = giretra_rules.RULES
    #: In card points.
    noise, samples = 1.5, 100

    def start(self):
        calls = (Call(self.maker, Announce(self.mode)),)
        deal = giretra.Deal(3, calls, contract_of(calls))
        return giretra.State(giretra.Phase.PLAY, deal, (), self.stand_ins(giretra_search.DECK.cards, 8))

    def scores(self, view, offered, samples, source):
        """Solving all eight tricks takes too long, so the first three are played by rule of thumb."""
        worlds = giretra_search.guess(view, self.mode, samples, source)
        position, side = Position(view.seat, view.deal.trick), PARTNERSHIPS[team_of(view.seat)]
        goals = range(2 * POINT, 260 * POINT, 2 * POINT)
        return (
            giretra_search.trick_game(self.mode).solve(worlds, position, side, offered, exact=5, goals=goals) // POINT
        )


NO_TRUMPS, ALL_TRUMPS = Mode.NO_TRUMPS, Mode.ALL_TRUMPS

# fmt: off
LESSONS = [
    Euchre("keep the left bower's guard against a loner", "9S", "JD 9H 10C QC 9D", "10C QC 9D", 3, alone=True),
    Euchre("alone, ruff too high to be overruffed", "AD", "JH JD AH KH 10H", "KH AH JD JH", 1, alone=True),
    Euchre("lose with the lowest card", "AD", "KD QD 9D 9H 10H", "9D", trump=Suit.CLUBS),
    Euchre("last to play, leave partner's trick alone", "9S AS 10S", "9H 10H 9C QC 9D", "9C QC 9D"),
    Euchre("do not trump partner's Ace", "AS 9S", "9H QH 9C KC 10D", "10D 9C", 1),
    Euchre("last to play, ruff low", "AS 9S 10S", "JH 9H AC 10C 9D", "9H"),
    Euchre("the maker draws trumps", "", "JH JD AH AS 9C", "JH JD AH"),
    Euchre("a loner draws trumps before the Aces", "", "JH JD 9H AS KS", "JH JD", alone=True),
    Euchre("a defender leads an Ace, not a trump", "", "AS 9H 10C QC 9D", "AS", 1),
    Euchre("lead a bower to partner's call", "", "JH 9S 10C QC 9D", "JH", 2),
    Euchre("third hand plays high", "9S 10S", "AS QS 9C 10D QD", "AS", 1),
    Euchre("do not overtake partner", "9C KC 10C", "AC JC 9S 10D QD", "JC", 2),
    Euchre("overruff as cheaply as will do", "AS 9S 10H", "JH QH 9H AC 9D", "QH", 3),
    Euchre("do not underruff", "AS 9S AH", "9H 10H 9C QC 9D", "9C QC 9D", 2),
    Euchre("throw a loser and keep the Aces", "JH", "AS AC 9D KS KC", "9D"),
    Euchre("a loner keeps the loser for last", "JH 9H 10H JD QH 9S AS 10S QS", "AH QC", "AH", alone=True),
    Euchre("play low under the right bower", "JH", "JD 9H 9S 10C 9D", "9H"),
    Euchre("discard to make a void", "AS 9S", "10H 9H KC QC 9D", "9D", 1),
    SobeSobe("throw a low card under the Ace of trumps", "AD AH", "7H 5H 2H 4S 7C", "4S", trump=Suit.HEARTS),
    SobeSobe("last to play, win cheaply", "JD 3D 4D", "AD QD 2S KH 3H", "QD"),
    SobeSobe("last to play, ruff low", "AD 3D 4D", "7S 2S KH 3H 4C", "2S"),
    SobeSobe("overruff as cheaply as will do", "AD 5S 4D", "7S 6S 2S 3H 4C", "6S"),
    SobeSobe("do not underruff", "AD KS", "5S 2S 3H 4C 6C", "3H 4C 6C"),
    SobeSobe("keep the Seven when the Ace is led", "AD", "7D 3D 2S 4C 5H", "3D"),
    SobeSobe("draw trumps from the top", "", "AS 7S KS QS AD", "AS 7S KS QS"),
    SobeSobe("keep the second trump from the first", "AS", "7S 3S 4D 5C 6H", "3S"),
    SobeSobe("go over a trump by as little as will do", "4S 5S 6S", "7S JS 2D 3C 4H", "JS"),
    SobeSobe("throw a loser and keep the Ace", "KD", "AH 7H 3C 4C 5C", "3C 4C 5C"),
    SobeSobe("with no trump, cash an Ace at once", "", "AD 3C 4H 5C 2H", "AD"),
    SobeSobe("keep the Ace from a trick that is trumped", "KD 2S", "AD 3D 4C 5H 6H", "3D"),
    SobeSobe("take the trick that spares the penalty", "KD 3D", "AD 2D 3C 4H 5H", "AD"),
    SobeSobe("do not lead what an opponent trumps", "4D 2S 5D 6D 3C AC 4C 5C", "AD AH 2H", "AH"),
    SobeSobe("a lone small trump is for ruffing", "AD 3D 5D", "4S 3H 5H 2C 6C", "4S"),
    Giretra("give a lost trick the fewest points", "9D 8H 10S", "10D QD 7C 8C QC 7H KH 7S", "QD", mode=ALL_TRUMPS),
    Giretra("the announcer draws trumps", "", "JS 9S AS 10S AH 10H KH AD", "JS 9S AS 10S"),
    Giretra("put the Ten on partner's Ace", "7H AH 8H", "10H 9H 7S 8S 7D 8D 7C 8C", "10H"),
    Giretra("keep the Ten from an opponent's Ace", "AH 7H 8H", "10H 9H 7S 8S 7D 8D 7C 8C", "9H"),
    Giretra("ruff low and keep the Jack", "AH 7H 8H", "JS 7S 7D 8D 9D 7C 8C 9C", "7S"),
    Giretra("feed partner's trick, do not trump it", "7H AH 8H", "9S 7S 10D 8D 7D 7C 8C 9C", "10D 8D 7D 7C 8C 9C"),
    Giretra("last to play, make the Ten", "KH 7H 8H", "10H 9H 7S 8S 7D 8D 7C 8C", "10H", mode=NO_TRUMPS),
    Giretra("run a solid suit", "", "AH 10H KH QH 7D 8D 7C 8S", "AH 10H KH QH", mode=NO_TRUMPS),
    Giretra("cash from the Jack down", "", "JH 9H AH 10H 7D 8D 7C 8S", "JH 9H AH 10H", mode=ALL_TRUMPS),
    Giretra("keep the Ten's guard", "AH", "10D 7D 7C 8C 9C 7S 8S 9S", "7C 8C 9C 7S 8S 9S", mode=NO_TRUMPS),
    Giretra("keep the Nine from the Jack", "JS", "9S 7S 7H 8H 7D 8D 7C 8C", "7S"),
    Giretra("throw a loser and keep the Aces", "AH", "AD 7D 8D AC 8C 9C 7S 8S", "7D 8D 8C 9C 7S 8S", mode=NO_TRUMPS),
    Giretra("overruff and keep the Jack", "AH 7H 8S", "JS QS 7S 7D 8D 9D 7C 8C", "QS"),
    Giretra("ruff with the Ten that would be drawn", "AH 7H 8H", "10S 7S 7D 8D 9D 7C 8C 9C", "10S"),
]
# fmt: on
