"""The `hard` bot: it deals the unseen cards many times over, and plays each bid or card out in every such world."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from random import Random

import numpy as np

from games.engine.cards import Cards, Suit, of_suit
from games.engine.search.choosing import blended, natural_values
from games.engine.search.deck import Deck, Floats, Ints
from games.engine.search.instinct import Instinct, Story, weights_of
from games.engine.search.playing import POINT, Position, Ruff, TrickGame
from games.engine.search.worlds import Unseen, generator, likeliest
from games.engine.seats import PARTNERSHIPS, team_of
from games.engine.tricks import cards_offered, tricks_by_team
from games.giretra import deck
from games.giretra.actions import Accept, Action, Announce, Bid, Redouble
from games.giretra.bot import ALL_TRUMPS_WORTH, NO_TRUMPS_WORTH, SIDE_WORTH, TRUMP_WORTH
from games.giretra.cardplay import by_rule, count_of
from games.giretra.deck import TRUMP_SCALE
from games.giretra.modes import Mode
from games.giretra.negotiation import Call, Calls, Contract, Multiplier, announcers, contract_of, is_locked
from games.giretra.outlook import chance, payoffs
from games.giretra.state import SEATS
from games.giretra.tricks import LAST_TRICK_POINTS, TRICKS_IN_A_DEAL
from games.giretra.view import View

DECK = Deck(deck.DECK)

#: The work for a bid: worlds, each rolled out in every mode at stake.
BID_WORLDS = 500
#: The work for a card: pairs of a world and a card, played out by instinct.
PLAY_OUTS = 2000
#: Worlds are drawn this many times over, and thinned to those that explain the others' cards best.
SURPLUS = 3
#: With this many tricks left, one world in so many is solved too, and the solver has this share of the say.
EXACT_TRICKS, SOLVED_EVERY, SOLVED_SHARE = 4, 8, 0.3
#: The solver tells card points apart this finely. They have this much say, as a margin against a wrong guess.
POINTS_STEP = 5
POINTS_WEIGHT = 0.06
#: How far a seat's word shifts the odds towards the cards that suit a mode.
ANNOUNCED, DOUBLED, PASSED_OVER = 2.0, 1.8, -0.6
#: How often the opponents raise the stakes on a contract that they go on to win, and on one that they lose.
RAISED_WHEN_RIGHT, RAISED_WHEN_WRONG = 0.3, 0.08


def weigh(view: View, legal: Sequence[Action], rng: Random) -> list[float]:
    """The chance of winning the match after each action, in percent. One cut is as good as another."""
    assert view.seat is not None, "a bot has a seat"
    if contract := view.deal.contract:
        cards = cards_offered(legal)
        chances, count = _try_cards(view, view.seat, contract, cards, generator(rng)), count_of(view)
        return natural_values(chances, cards, count, by_rule(view, count, cards))
    if bids := [action for action in legal if isinstance(action, Bid)]:
        return _weigh_bids(view, view.seat, bids, generator(rng))
    return [chance(view.sheet, team_of(view.seat))] * len(legal)


@cache
def trick_game(mode: Mode) -> TrickGame:
    suits = list(Suit)
    return TrickGame(
        DECK,
        [sorted(of_suit(deck.DECK, suit), key=mode.strength) for suit in suits],
        suits.index(mode.trump) if mode.trump else None,
        teams=PARTNERSHIPS,
        points=lambda card: mode.points([card]),
        last_trick=LAST_TRICK_POINTS,
        rising=[index for index, suit in enumerate(suits) if mode.scale(suit) is TRUMP_SCALE],
        ruff=Ruff.OVERTRUMP,
    )


def instinct(mode: Mode) -> Instinct:
    kind = {Mode.NO_TRUMPS: "no-trumps", Mode.ALL_TRUMPS: "all-trumps"}.get(mode, "colour")
    return Instinct(trick_game(mode), weights_of(f"giretra-{kind}"))


def _story(view: View, calls: Calls, contract: Contract) -> Story:
    plays = (*(play for trick in view.deal.tricks for play in trick.plays), *view.deal.trick)
    return Story(view.deal.opener, announcers(calls).get(contract.mode, contract.team), plays)


def guess(view: View, mode: Mode, samples: int, source: np.random.Generator) -> Ints:
    """So many worlds that fit the cards played: a hand for each seat, the viewer's own included."""
    unseen = _unseen(view, [0 if seat == view.seat else size for seat, size in enumerate(view.hand_sizes)])
    unseen.rule_out(trick_game(mode).ruled_out([*(trick.plays for trick in view.deal.tricks), view.deal.trick]))
    worlds = unseen.sample(samples, source)
    worlds[:, view.seat] = DECK.mask(view.hand)
    return worlds


def _try_cards(view: View, seat: int, contract: Contract, cards: Cards, source: np.random.Generator) -> Floats:
    """The chance of winning the match, as `[world, card]`."""
    deal, team, game = view.deal, team_of(seat), trick_game(contract.mode)
    network, story = instinct(contract.mode), _story(view, deal.calls, contract)
    samples = PLAY_OUTS // len(cards) // SOLVED_EVERY * SOLVED_EVERY
    drawn = guess(view, contract.mode, SURPLUS * samples, source)
    worlds = likeliest(drawn, network.likelihood(drawn, story, seat), samples, source)
    taken = POINT * view.card_points[team] + tricks_by_team(deal.tricks)[team]
    payoff, side = payoffs(view.sheet, contract, team), PARTNERSHIPS[team]

    def chances(hauls: Ints) -> Floats:
        margins = (hauls - hauls.mean(axis=1, keepdims=True)) / len(payoff)
        values: Floats = payoff.take(taken + hauls, mode="clip") + 100 * POINTS_WEIGHT * margins
        return values

    rolled = chances(network.roll_out(worlds, story, cards)[..., side].sum(axis=-1))
    if len(view.hand) > EXACT_TRICKS:
        return rolled
    goals = np.union1d(np.flatnonzero(np.diff(payoff)) + 1, np.arange(0, len(payoff), POINT * POINTS_STEP)) - taken
    position = Position(seat, deal.trick, deal.played, PARTNERSHIPS[contract.team])
    solved = game.solve(worlds[::SOLVED_EVERY], position, side, cards, goals=goals[goals > 0])
    return blended(rolled, chances(solved), SOLVED_SHARE)


def _weigh_bids(view: View, seat: int, bids: list[Bid], source: np.random.Generator) -> list[float]:
    """Each bid is taken to be the last word, but for the risk of a double or a redouble."""
    team = team_of(seat)
    sizes = [TRICKS_IN_A_DEAL - len(view.hand) * (other == seat) for other in range(SEATS)]
    worlds = _unseen(view, sizes).sample(BID_WORLDS, source)
    worlds[:, seat] |= DECK.mask(view.hand)

    @cache
    def hauls(mode: Mode, story: Story) -> Ints:
        by_seat = instinct(mode).roll_out(worlds, story)
        ours: Ints = by_seat[:, 0, PARTNERSHIPS[team]].sum(axis=1)
        return ours

    def value(bid: Bid) -> float:
        calls = (*view.deal.calls, Call(seat, bid))
        contract = contract_of(calls)
        if contract is None:
            return 0
        haul = hauls(contract.mode, _story(view, calls, contract))
        payoff = payoffs(view.sheet, contract, team)
        if not _invites_a_raise(bid, contract, team):
            return float(payoff[haul].mean())
        raised = payoffs(view.sheet, replace(contract, multiplier=Multiplier(2 * contract.multiplier)), team)
        risk = np.where(2 * haul < len(payoff), RAISED_WHEN_RIGHT, RAISED_WHEN_WRONG)
        return float(((1 - risk) * payoff[haul] + risk * raised[haul]).mean())

    return [value(bid) for bid in bids]


def _invites_a_raise(bid: Bid, contract: Contract, team: int) -> bool:
    if isinstance(bid, Accept | Redouble):
        return False
    if contract.team == team:
        return contract.multiplier is Multiplier.NORMAL
    return contract.multiplier is Multiplier.DOUBLED and contract.mode is not Mode.NO_TRUMPS


def _unseen(view: View, sizes: list[int]) -> Unseen:
    seen = {*view.hand, *view.deal.played}
    unseen = Unseen(DECK, [card for card in deck.DECK if card not in seen], sizes)
    for seat in range(SEATS):
        unseen.favour(seat, np.exp(_told(view.deal.calls, seat)))
    return unseen


def _told(calls: Calls, seat: int) -> Floats:
    """For each card, the logarithm of how much likelier the seat's words make it that it holds that card."""
    told, has_passed = np.zeros(len(deck.DECK)), False
    for index, call in enumerate(calls):
        if call.seat != seat:
            continue
        if not isinstance(call.bid, Accept):
            told += (ANNOUNCED if isinstance(call.bid, Announce) else DOUBLED) * _worth(call.bid.mode)
        elif not has_passed and not is_locked(calls[:index]):
            told += PASSED_OVER * (_worth(Mode.NO_TRUMPS) + _worth(Mode.ALL_TRUMPS))
            has_passed = True
    return told.clip(-3, 3)


@cache
def _worth(mode: Mode) -> Floats:
    side = {Mode.NO_TRUMPS: NO_TRUMPS_WORTH, Mode.ALL_TRUMPS: ALL_TRUMPS_WORTH}.get(mode, SIDE_WORTH)
    return DECK.table(lambda card: (TRUMP_WORTH if card.suit is mode.trump else side)[mode.strength(card)])
