"""The `hard` level: try each move in many guesses at the hidden cards. A value is the percent chance to win."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from random import Random

import numpy as np

from games.engine.cards import Cards, without
from games.engine.search.choosing import blended, natural_values
from games.engine.search.deck import Floats, Ints
from games.engine.search.playing import Position
from games.engine.search.worlds import generator
from games.engine.seats import PARTNERSHIPS, team_of
from games.engine.tricks import PlayCard, cards_offered
from games.euchre import deck
from games.euchre.actions import Action, Call, Defend, Discard, Farm, Pass
from games.euchre.cardplay import by_rule, count_of
from games.euchre.deck import power
from games.euchre.guessing import (
    DECK,
    DOUBT,
    GAMES,
    SUITS,
    after_picking_up,
    best_call,
    guess,
    instinct,
    seated,
    story_of,
)
from games.euchre.judgement import alone_can_pay
from games.euchre.odds import chance_to_lead, chance_to_win
from games.euchre.scoring import points_for
from games.euchre.state import HAND_SIZE, SEATS, BySide, Contract, Phase, deals_played
from games.euchre.view import View

GUESSES = {Phase.BIDDING: 600, Phase.DISCARD: 300, Phase.DEFENCE: 300, Phase.PLAY: 600}
#: Open-handed play is too kind to a guess, and instinct is too rough, so a card is judged by both.
SOLVED_GUESSES = 150
SOLVED_SHARE = 0.3
#: Too little to outweigh a real difference: it settles ties in favour of more tricks, lower cards and company.
NUDGE = 0.001


def weigh(view: View, legal: Sequence[Action], rng: Random) -> list[float]:
    source = generator(rng)
    worlds = guess(view, GUESSES[view.deal.phase], source)
    if view.deal.phase is Phase.PLAY:
        return _weigh_cards(view, worlds, [action for action in legal if isinstance(action, PlayCard)])
    values = {action: float(_outcomes(view, worlds, action, source).mean()) for action in legal}
    for action in legal:
        if isinstance(action, Call | Defend) and action.alone and replace(action, alone=False) in values:
            trump = action.suit if isinstance(action, Call) else view.deal.agreed.trump
            if not alone_can_pay(view, trump):
                values[action] = min(values[action], values[replace(action, alone=False)] - NUDGE)
    return list(values.values())


def _outcomes(view: View, worlds: Ints, action: Action, source: np.random.Generator) -> Floats:
    """What a move before the first lead comes to, in each world."""
    match action:
        case Call(suit, alone):
            return _after_call(view, worlds, Contract(view.player, suit, alone))
        case Discard(card):
            kept = worlds.copy()
            kept[:, view.player] ^= DECK.mask([card])
            return _played(view, kept, view.deal.agreed) - NUDGE * power(card, view.deal.agreed.trump)
        case Farm(cards):
            return _after_farming(view, worlds, cards, source)
        case Defend(alone):
            return _played(view, worlds, replace(view.deal.agreed, lone_defender=view.seat if alone else None))
        case _:
            return _after_passes(view, worlds, len(view.deal.bids) + 1, source)


def _after_farming(view: View, worlds: Ints, given: Cards, source: np.random.Generator) -> Floats:
    """The viewer gets what each world has buried, and then bids on it by rule of thumb."""
    deal, worlds = view.deal, worlds.copy()
    buried = DECK.mask(without(deck.DECK, deal.turned)) ^ np.bitwise_or.reduce(worlds, axis=1)
    worlds[:, view.player] ^= DECK.mask(given) | buried
    _suits, to_call, to_go_alone = best_call(worlds[:, view.player], view.player, deal, first_round=True)
    lonely = to_go_alone > 0
    together = (to_call > 0) & ~lonely & (not view.must_go_alone(view.player))
    outcomes, suit = np.empty(len(worlds)), deal.turned.suit
    for bid, these in ((Call(suit, alone=True), lonely), (Call(suit), together), (Pass(), ~lonely & ~together)):
        if these.any():
            outcomes[these] = _outcomes(view, worlds[these], bid, source)
    return outcomes


def _after_passes(view: View, worlds: Ints, passes: int, source: np.random.Generator) -> Floats:
    """The others bid on by rule of thumb. If the word comes round again, the viewer makes the best of it."""
    deal = view.deal
    if passes == 2 * SEATS or not len(worlds):
        return np.full(len(worlds), _chance(view, (0, 0)))
    seat = (deal.eldest + passes) % SEATS
    stuck = view.stick_the_dealer and passes == 2 * SEATS - 1
    if seat == view.seat:
        calls = [Call(suit, alone) for suit in SUITS if suit is not deal.turned.suit for alone in (False, True)]
        options = [_outcomes(view, worlds, call, source) for call in calls]
        return max(options if stuck else [*options, _after_passes(view, worlds, passes + 1, source)], key=np.sum)

    suits, to_call, to_go_alone = best_call(worlds[:, seat], seat, deal, first_round=passes < SEATS)
    if passes < SEATS and view.must_go_alone(seat):
        to_call = to_go_alone
    mood = source.logistic(scale=DOUBT, size=len(worlds))
    calling, lonely = (to_call + mood > 0) | stuck, to_go_alone + mood > 0
    outcomes = np.empty(len(worlds))
    outcomes[~calling] = _after_passes(view, worlds[~calling], passes + 1, source)
    for suit, alone in product(SUITS, (False, True)):
        these = calling & (suits == SUITS.index(suit)) & (lonely == alone)
        if these.any():
            outcomes[these] = _after_call(view, worlds[these], Contract(seat, suit, alone))
    return outcomes


def _after_call(view: View, worlds: Ints, contract: Contract) -> Floats:
    deal = view.deal
    if contract.trump is deal.turned.suit:
        worlds = worlds.copy()
        worlds[:, deal.dealer] = after_picking_up(worlds[:, deal.dealer], deal)
    return _played(view, worlds, contract)


def _played(view: View, worlds: Ints, contract: Contract) -> Floats:
    """Play the whole deal by instinct."""
    tricks = instinct(contract.trump).roll_out(seated(worlds, contract), story_of(view.deal, contract))
    ours: Ints = tricks[:, 0, PARTNERSHIPS[team_of(view.player)]].sum(axis=-1)
    return _payoffs(view, contract)[ours]


def _weigh_cards(view: View, worlds: Ints, legal: Sequence[PlayCard]) -> list[float]:
    deal, contract = view.deal, view.deal.agreed
    game, cards = GAMES[contract.trump], cards_offered(legal)
    side, worlds = PARTNERSHIPS[team_of(view.player)], seated(worlds, contract)
    gone = (*(play.card for trick in deal.tricks for play in trick.plays), *([] if deal.picked_up else [deal.turned]))
    position = Position(view.player, deal.trick, gone, PARTNERSHIPS[team_of(contract.maker)])
    payoffs = _payoffs(view, contract)[deal.tricks_won[team_of(view.player)] :]

    rolled = payoffs[instinct(contract.trump).roll_out(worlds, story_of(deal, contract), cards)[..., side].sum(axis=-1)]
    solved = payoffs[game.solve(worlds[:: len(worlds) // SOLVED_GUESSES], position, side, cards)]
    count = count_of(view)
    return natural_values(blended(rolled, solved, SOLVED_SHARE), cards, count, by_rule(view, count, cards))


def _payoffs(view: View, contract: Contract) -> Floats:
    """The chance to win the game, by the tricks that the viewer's side takes."""
    making = team_of(contract.maker) == team_of(view.player)
    points = [points_for(contract, ours if making else HAND_SIZE - ours) for ours in range(HAND_SIZE + 1)]
    return np.array([_chance(view, gain) + 20 * NUDGE * (ours - HAND_SIZE / 2) for ours, gain in enumerate(points)])


def _chance(view: View, points: BySide) -> float:
    us = team_of(view.player)
    ours, theirs = (view.scores[side] + points[side] for side in (us, 1 - us))
    we_deal_next = team_of(view.deal.eldest) == us
    if view.house.series:  # each deal counts by itself, so it is played as the first of a game
        return 100 * chance_to_win(points[us], points[1 - us], we_deal_next)
    if not view.house.deals:
        return 100 * chance_to_win(ours, theirs, we_deal_next, view.house.game_to)
    is_played = any(points)
    left = view.house.deals - deals_played(view.sheet) - is_played
    return 100 * chance_to_lead(ours - theirs, left, we_deal_next == is_played)
