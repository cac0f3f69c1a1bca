from dataclasses import replace
from itertools import combinations, islice

from games.engine.cards import Suit
from games.engine.tricks import PlayCard
from games.sobesobe.actions import CallTrump, Decide, Exchange, Look
from games.sobesobe.bot import BOTS
from games.sobesobe.deck import DECK, in_order
from games.sobesobe.rules import RULES
from tests.games.specimens import Specimen


def piles(round_):
    return [card for pile in (round_.stock, *round_.hands, *round_.discards) for card in pile]


def contents(state):
    tricks = (state.round.trick, *(trick.plays for trick in state.round.tricks))
    return piles(state.round) + [play.card for plays in tricks for play in plays]


def candidates(state):
    calls = [CallTrump(suit, blind) for suit in Suit for blind in (False, True)]
    hand = state.round.hands[min(RULES.to_act(state), default=0)]
    exchanges = [Exchange(cards) for count in (0, 1, 3, 4) for cards in combinations(hand, count)]
    wrong = [Exchange(hand[:1] * 2), Exchange(DECK[:2])]
    return [Look(), *calls, Decide(True), Decide(False), *exchanges, *wrong, *map(PlayCard, DECK)]


def secrets(state, viewer):
    own = () if viewer is None else state.round.hands[viewer] + state.round.discards[viewer]
    return [card for card in piles(state.round) if card not in own]


def scramble(state, viewer, rng):
    hidden = secrets(state, viewer)
    fresh = iter(rng.sample(hidden, len(hidden)))

    def redeal(by_seat):
        return tuple(
            pile if seat == viewer else in_order(islice(fresh, len(pile))) for seat, pile in enumerate(by_seat)
        )

    round_ = replace(state.round, hands=redeal(state.round.hands), discards=redeal(state.round.discards))
    return replace(state, round=replace(round_, stock=tuple(fresh)))


SPECIMEN = Specimen(
    rules=RULES,
    bots=BOTS,
    setups=[(2, {}), (5, {}), (2, {"ruleset": "traditional"}), (4, {"ruleset": "traditional"})],
    pack=DECK,
    contents=contents,
    candidates=candidates,
    scramble=scramble,
    secrets=secrets,
)
