"""What each of the coach's sentences claims, checked against the whole state, hidden cards too, by the plain rules."""

from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from random import Random

from games.engine.cards import Card, Rank
from games.engine.chance import FreshChance
from games.engine.tricks import Play, PlayCard
from games.euchre import deck as euchre
from games.giretra import tricks as giretra
from games.giretra.modes import Mode
from games.giretra.negotiation import contract_of
from games.quarto.actions import CallQuarto, Place, Select
from games.quarto.board import free_positions, quarto_on, with_piece
from games.sobesobe import deck as sobesobe
from games.sobesobe.scoring import points_change
from games.uno import actions as uno


@dataclass(frozen=True)
class Move:
    rules: object
    state: object
    seat: int
    action: object

    @cached_property
    def view(self):
        return self.rules.view(self.state, self.seat)

    @cached_property
    def legal(self):
        return self.rules.legal_actions(self.state, self.seat)

    def apply(self, state, seat, action):
        return self.rules.apply(state, seat, action, FreshChance(Random(0)))[0]

    @cached_property
    def after(self):
        return self.apply(self.state, self.seat, self.action)

    @property
    def hand(self):
        return self.hands[self.seat]

    @property
    def hands(self):
        return self.state.hands


class TrickMove(Move):
    """`deal`, `trump`, `suit` and `winner` are each game's own."""

    @property
    def card(self):
        return self.action.card

    @property
    def offered(self):
        return [action.card for action in self.legal]

    def suit(self, card):
        return card.suit

    def points(self, card):
        return 0

    def is_friend(self, seat):
        return seat % 2 == self.seat % 2

    def held(self, suit, seat=None):
        return [card for card in self.hands[self.seat if seat is None else seat] if self.suit(card) is suit]

    def beats(self, card, other):
        return self.winner((Play(0, other), Play(1, card))).seat == 1

    def takes(self, card):
        return self.winner((*self.deal.trick, Play(self.seat, card))).card == card

    def above(self, card):
        """The cards of its suit in the others' hands that beat it."""
        others = (seat for seat in self.players if seat != self.seat)
        return [other for seat in others for other in self.held(self.suit(card), seat) if self.beats(other, card)]

    def unseen_above(self, card):
        """How many cards of its suit beat it that the seat has not seen."""
        return len(
            import_module(type(self.rules).__module__.replace("rules", "cardplay")).count_of(self.view).above(card)
        )

    def is_ours(self, card):
        """Whether the trick goes to the mover's side after this card, whatever the others play."""

        def ends_well(state, plays):
            if len(plays) == len(self.players):
                return self.is_friend(self.winner(plays).seat)
            state = self.apply(state, plays[-1].seat, PlayCard(plays[-1].card))
            (seat,) = self.rules.to_act(state)
            return all(
                ends_well(state, (*plays, Play(seat, each.card))) for each in self.rules.legal_actions(state, seat)
            )

        return ends_well(self.state, (*self.deal.trick, Play(self.seat, card)))

    @property
    def partner_leads(self):
        return self.is_friend(self.winner(self.deal.trick).seat)

    @property
    def won(self):
        return sum(self.is_friend(trick.winner) for trick in self.deal.tricks)

    def keeps(self, card):
        return card in self.hand and card != self.card

    def trumps_if(self, suit):
        return [card for card in self.hand if card.suit is suit]


class SobeSobeMove(TrickMove):
    deal = property(lambda self: self.state.round)
    hands = property(lambda self: self.deal.hands)
    players = property(lambda self: self.deal.players)
    trump = property(lambda self: self.deal.trump)

    def winner(self, plays):
        return sobesobe.winning(plays, self.trump)

    def is_friend(self, seat):
        return seat == self.seat


class EuchreMove(TrickMove):
    deal = property(lambda self: self.state.deal)
    players = property(lambda self: self.deal.contract.players(0))
    trump = property(lambda self: self.deal.trump)

    def suit(self, card):
        return euchre.suit_of(card, self.trump)

    def winner(self, plays):
        return euchre.winning(plays, self.trump)

    def trumps_if(self, suit):
        picked = [self.deal.turned] if self.seat == self.deal.dealer and suit is self.deal.turned.suit else []
        return euchre.in_suit([*self.hand, *picked], suit, suit)


class GiretraMove(TrickMove):
    deal = property(lambda self: self.state.deal)
    players = range(4)
    trump = property(lambda self: self.deal.contract.mode.trump)
    standing = property(lambda self: contract_of(self.deal.calls))
    mode = property(lambda self: getattr(self.action, "mode", None) or self.standing.mode)

    def winner(self, plays):
        return giretra.winning(self.deal.contract.mode, plays)

    def points(self, card):
        return self.deal.contract.mode.points([card])

    def ranked(self, rank):
        return sum(card.rank is rank for card in self.hand)


class QuartoMove(Move):
    def completes(self, board, piece, square):
        return quarto_on(with_piece(board, square, piece), [line for line in self.view.lines if square in line])

    @property
    def safe(self):
        """The pieces that can be handed over once this move, if it is a placing, is made."""
        board = self.after.board if isinstance(self.action, Place) else self.state.board
        gaps = free_positions(board)
        return [piece for piece in self.state.available if not any(self.completes(board, piece, at) for at in gaps)]

    def outcome(self, state):
        """By plain minimax: 1 if the mover wins from this state, and -1 if the opponent does."""
        if state.is_over:
            return {self.seat: 1, None: 0}.get(state.winner, -1)
        best, legal = 1 if state.turn == self.seat else -1, self.rules.legal_actions(state, state.turn)
        if CallQuarto() in legal:
            return best
        found = -best
        for action in legal:
            found = max(found, self.outcome(self.apply(state, state.turn, action)), key=lambda each: best * each)
            if found == best:
                break
        return found


class UnoMove(Move):
    @property
    def playable(self):
        return {action.card for action in self.legal if isinstance(action, uno.Play)}

    def of_colour(self, color):
        return sum(card.color is color for card in self.hand)


TRICKS = {
    "top trump": lambda m: m.suit(m.card) is m.trump and not m.above(m.card) and not m.deal.trick,
    "unbeatable": lambda m: m.is_ours(m.card),
    "master": lambda m: m.takes(m.card) and not m.above(m.card),
    "partner may ruff": lambda m, suit: suit is m.suit(m.card) and not m.held(suit, (m.seat + 2) % 4),
    "last of suit": lambda m, suit: m.held(suit) == [m.card] and m.held(m.trump) and suit is not m.trump,
    "keeps trumps": lambda m: m.held(m.trump) and not any(m.beats(card, m.card) for card in m.held(m.suit(m.card))),
    "best chance": lambda m: m.unseen_above(m.card) == min(map(m.unseen_above, m.offered)),
    "keeps stronger": lambda m, card: m.keeps(card) and m.unseen_above(card) < m.unseen_above(m.card),
    "low lead": lambda m, card: m.keeps(card) and m.beats(card, m.card),
    "forces higher": lambda m, card: m.above(m.card) in ([], [card]) and m.beats(card, m.card),
    "only trumps": lambda m: all(m.suit(card) is m.trump for card in m.offered),
    "gift": lambda m, points: m.partner_leads and m.is_ours(m.card) and points == m.points(m.card) > 1,
    "hopeful gift": lambda m, points: m.partner_leads and points == m.points(m.card) > 1,
    "partners trick": lambda m: m.partner_leads and m.is_ours(m.card),
    "partner leads": lambda m: m.partner_leads and not m.takes(m.card),
    "no need": lambda m: m.partner_leads and not m.takes(m.card),
    "guard": lambda m, guard, card: set(m.held(m.suit(card))) == {guard, card} - {m.card} and len(m.above(card)) <= 1,
    "cannot win": lambda m, card: m.winner(m.deal.trick).card == card and not any(map(m.takes, m.offered)),
    "out of reach": lambda m, card: m.winner(m.deal.trick).card == card and not any(map(m.takes, m.offered)),
    "partner to come": lambda m, points: len(m.deal.trick) == 1 and points == m.points(m.card) > 1,
    "ducks": lambda m, card: m.keeps(card) and m.takes(card) and not m.takes(m.card),
    "cheapest winner": lambda m: m.is_ours(m.card) and not any(m.takes(c) and m.beats(m.card, c) for c in m.offered),
    "banks": lambda m, points: m.is_ours(m.card) and points == m.points(m.card) > 1,
    "takes over": lambda m: m.partner_leads and m.takes(m.card) and m.is_ours(m.card),
    "high ruff": lambda m, card: m.keeps(card) and m.beats(m.card, card) and m.is_ours(m.card),
    "ruff": lambda m, suit: not m.held(suit) and m.suit(m.card) is m.trump and m.takes(m.card),
    "raises": lambda m, card: m.winner(m.deal.trick).card == card and m.takes(m.card),
    "trumps held": lambda m, count: len(m.held(m.trump)) == count,
    "no trump held": lambda m: not m.held(m.trump),
    "suit held": lambda m, suit, count: len(m.trumps_if(suit)) == count,
    "none held": lambda m, suit: not m.trumps_if(suit),
    "high loser": lambda m, card: not m.takes(m.card) and card in m.offered and m.beats(m.card, card),
    "points thrown": lambda m, points: not m.is_ours(m.card) and points == m.points(m.card) > 1,
    "partner ruffed": lambda m: m.partner_leads,
    "missed trick": lambda m: any(map(m.is_ours, m.offered)) and not m.takes(m.card),
    "overpaid": lambda m, card: card in m.offered and m.is_ours(card) and m.is_ours(m.card),
}

EUCHRE = TRICKS | {
    "bowers gone": lambda m: (
        m.card == Card(Rank.ACE, m.trump) and not any(m.beats(c, m.card) for h in m.hands for c in h)
    ),
    "partners call": lambda m: m.deal.contract.maker == (m.seat + 2) % 4 and m.suit(m.card) is m.trump,
    "own call": lambda m: m.deal.contract.maker == m.seat and m.suit(m.card) is m.trump,
    "makes": lambda m: m.is_friend(m.deal.contract.maker) and m.won == 2 and m.is_ours(m.card),
    "euchres": lambda m: not m.is_friend(m.deal.contract.maker) and m.won == 2 and m.is_ours(m.card),
    "stops march": lambda m: not m.is_friend(m.deal.contract.maker) and m.won == 0 and m.is_ours(m.card),
    "picks up": lambda m, card: card in m.after.hands[m.seat] and card not in m.hand,
    "both bowers": lambda m: sum(card.rank is Rank.JACK for card in m.trumps_if(m.action.suit)) == 2,
    "right bower": lambda m: Card(Rank.JACK, m.action.suit) in m.trumps_if(m.action.suit),
    "left bower": lambda m: euchre.left_bower(m.action.suit) in m.hand,
    "void": lambda m, suit: (
        m.trumps_if(m.action.suit) and not euchre.in_suit(m.after.hands[m.seat], suit, m.action.suit)
    ),
    "even with it": lambda m, card, count: (
        m.seat == m.deal.dealer and card == m.deal.turned and len(m.trumps_if(card.suit)) == count
    ),
    "better suit": lambda m, suit, count: suit is not m.deal.turned.suit and len(m.trumps_if(suit)) == count > 1,
    "partner decides": lambda m: m.after.deal.first_round and m.deal.dealer == (m.seat + 2) % 4,
    "keeps winners": lambda m: m.suit(m.card) is not m.trump and m.card.rank is not Rank.ACE,
    "side aces": lambda m, count: count == sum(c.rank is Rank.ACE and c.suit is not m.action.suit for c in m.hand),
    "to partner": lambda m, card: card in m.after.hands[(m.seat + 2) % 4],
    "to opponent": lambda m, card: m.deal.first_round and card == m.deal.turned and not m.is_friend(m.deal.dealer),
    "alone": lambda m: m.action.alone,
    "stuck": lambda m: m.state.stick_the_dealer and len(m.deal.bids) == 7,
    "short suits": lambda m, count: count == max(len(m.trumps_if(a.suit)) for a in m.legal if hasattr(a, "suit")),
    "euchre risk": lambda m: m.deal.contract is None,
    "lowest card": lambda m: not any(euchre.power(c, m.trump) < euchre.power(m.card, m.trump) for c in m.hand),
    "farm": lambda m: [card.rank in (Rank.NINE, Rank.TEN) for card in m.action.cards] == [True] * 3,
    "together": lambda m: m.deal.contract.alone and not m.action.alone,
    "defends alone": lambda m: m.after.deal.contract.lone_defender == m.seat,
}

SOBESOBE = TRICKS | {
    "first trick": lambda m: m.won == 0 and m.is_ours(m.card),
    "look": lambda m: len(m.after.round.hands[m.seat]) == 2 and m.after.round.call is None,
    "stakes": lambda m, points: m.after.round.call.trick_value == points > 1,
    "all in": lambda m: all(m.after.round.decisions),
    "gamble": lambda m, points: points == points_change(0, m.after.round.call.trick_value, is_party=True),
    "high trump": lambda m, card, count: (
        card in m.hand
        and card.suit is m.after.round.trump
        and count == sum(sobesobe.beats(other, card, card.suit) for other in sobesobe.DECK)
    ),
    "side ace": lambda m, card: card in m.hand and card.rank is Rank.ACE,
    "few rivals": lambda m, count: count == len(m.hands) - 1 - m.deal.decisions.count(False),
    "stands": lambda m: not m.action.cards,
    "draws": lambda m: len(set(m.after.round.hands[m.seat]) - set(m.hand)) > 0,
    "behind": lambda m, count: m.state.points[m.seat] - min(m.state.points) == count,
    "rival near": lambda m: any(
        0 < points <= m.deal.call.trick_value for seat, points in enumerate(m.state.points) if seat != m.seat
    ),
    "ace of trumps": lambda m: Card(Rank.ACE, getattr(m.action, "suit", None) or m.trump) in m.hand,
    "more to come": lambda m: len(m.hand) == 2,
    "penalty": lambda m, points: points == points_change(0, m.deal.call.trick_value, is_party=m.seat == m.deal.party),
    "keeps the best": lambda m: not any(c.suit is m.trump or c.rank is Rank.ACE for c in m.action.cards),
    "weakest go": lambda m: all(
        gone.suit is not m.trump and (kept.suit is m.trump or sobesobe.strength(kept) >= sobesobe.strength(gone))
        for gone in m.action.cards
        for kept in set(m.hand) - set(m.action.cards)
    ),
    "all good": lambda m: all(c.suit is m.trump or c.rank in (Rank.ACE, Rank.SEVEN) for c in m.hand),
}

GIRETRA = TRICKS | {
    "cut": lambda m: not any(m.hands),
    "must announce": lambda m: not m.deal.calls,
    "two top trumps": lambda m: {m.mode.strength(card) for card in m.trumps_if(m.mode.trump)} >= {6, 7},
    "top trump held": lambda m: 7 in map(m.mode.strength, m.trumps_if(m.mode.trump)),
    "aces": lambda m, count: m.mode is Mode.NO_TRUMPS and m.ranked(Rank.ACE) == count,
    "jacks": lambda m, count: m.mode is Mode.ALL_TRUMPS and m.ranked(Rank.JACK) == count,
    "our bid": lambda m: m.is_friend(m.standing.team),
    "their bid": lambda m: not m.is_friend(m.standing.team),
    "no ace": lambda m: m.mode is Mode.NO_TRUMPS and not m.ranked(Rank.ACE),
    "no jack": lambda m: m.mode is Mode.ALL_TRUMPS and not m.ranked(Rank.JACK),
    "nine held": lambda m: 6 in map(m.mode.strength, m.trumps_if(m.mode.trump)),
    "side aces": lambda m, count: count == sum(c.rank is Rank.ACE and c.suit is not m.mode.trump for c in m.hand),
    "seconds": lambda m, count: count == sum(m.mode.strength(card) == 6 for card in m.hand),
    "outbids": lambda m: not m.is_friend(m.standing.team) and m.is_friend(contract_of(m.after.deal.calls).team),
    "escapes": lambda m, suit: (
        not m.is_friend(m.standing.team)
        and m.standing.mode.trump is suit
        and contract_of(m.after.deal.calls) != m.standing
    ),
    "twice the stake": lambda m: (
        (raised := contract_of(m.after.deal.calls)).mode is m.mode
        and raised.multiplier == (2 if str(m.action).startswith("double") else 4)
    ),
}

QUARTO = {
    "call": lambda m: m.after.winner == m.seat,
    "completes": lambda m: CallQuarto() in m.rules.legal_actions(m.after, m.seat) or m.after.winner == m.seat,
    "forced win": lambda m: m.outcome(m.after) == 1,
    "forced loss": lambda m: m.outcome(m.after) == -1,
    "plays on": lambda m: m.outcome(m.after) == -1 and m.safe,
    "hope": lambda m: not m.safe,
    "no safe piece": lambda m: isinstance(m.action, Select) and not m.safe,
    "safe piece": lambda m, count: m.action.piece in m.safe and len(m.state.available) - len(m.safe) == count,
    "all safe": lambda m: isinstance(m.action, Select) and len(m.safe) == len(m.state.available),
    "leaves safe": lambda m, count: len(m.safe) == count,
    "leaves all safe": lambda m: len(m.safe) == len(m.state.available),
    "gives a line": lambda m, square: m.completes(m.state.board, m.action.piece, square.position),
    "missed line": lambda m, square: m.completes(m.state.board, m.state.in_hand, square.position),
    "missed call": lambda m: m.apply(m.state, m.seat, CallQuarto()).winner == m.seat,
    "leaves none": lambda m: m.state.available and not m.safe,
}

UNO = {
    "goes out": lambda m: m.hand == (m.action.card,),
    "passes on": lambda m: m.after.owed > m.state.owed > 0,
    "smaller hand": lambda m, count: len(m.after.hands[m.seat]) == len(m.hand) - 1 - count,
    "stops": lambda m, count: len(m.hands[m.state.next_seat]) == count and not m.action.card.is_number,
    "turns away": lambda m, count: len(m.hands[m.state.next_seat]) == count and m.after.current != m.state.next_seat,
    "they drew": lambda m, color: m.after.color is color and m.after.current == m.state.next_seat,
    "more of colour": lambda m, color, count: (
        m.after.color is color and sum(card.color is color for card in m.after.hands[m.seat]) == count
    ),
    "last of colour": lambda m, color: m.of_colour(color) == 1 and m.action.card.color is color,
    "only fit": lambda m: m.playable == {m.action.card},
    "keeps wild": lambda m, card: card.is_wild and card in m.after.hands[m.seat],
    "saves": lambda m, card: card in m.playable and card in m.after.hands[m.seat],
    "nothing fits": lambda m: not m.playable,
    "may be honest": lambda m: uno.Challenge() in m.legal,
    "may be a bluff": lambda m: m.action == uno.Challenge(),
    "catch": lambda m: len(m.hands[m.state.exposed]) == 1,
    "no call": lambda m: m.after.exposed == m.seat,
    "spent wild": lambda m, card: card in m.playable and m.action.card.is_wild and not card.is_wild,
    "could play": lambda m, card: card in m.playable,
}

CLAIMS = {
    "sobesobe": (SobeSobeMove, SOBESOBE),
    "euchre": (EuchreMove, EUCHRE),
    "giretra": (GiretraMove, GIRETRA),
    "quarto": (QuartoMove, QUARTO),
    "uno": (UnoMove, UNO),
}
