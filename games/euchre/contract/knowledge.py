"""One seat's view of a shadowed deal: the public moves, replayed by the rules on a table that holds only its hand.

No other seat's cards are read here, so no answer can depend on them.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from random import Random

from games.engine.cards import Card, Cards, Suit, without
from games.engine.chance import FreshChance
from games.engine.seats import in_turn, partner_of, with_seat
from games.engine.tricks import Play, PlayCard, Plays
from games.euchre.actions import Action, Call, Defend, Discard, Pass
from games.euchre.bot import BOTS
from games.euchre.contract.shadow import DEALER, DISCARD, Shadow, Turn
from games.euchre.deck import arranged, in_suit, playable, suit_of
from games.euchre.judgement import strength
from games.euchre.legality import legal_actions
from games.euchre.rules import RULES
from games.euchre.state import HAND_SIZE, SEATS, Contract, Deal, Phase, State
from games.euchre.view import View, view_of

#: For each of a seat's turns: the trick that it faced, and cards that it is known to have held then.
Shown = Sequence[tuple[Plays, Cards]]


@dataclass(frozen=True, slots=True)
class Question:
    """A decision to put to a bot."""

    view: View
    legal: tuple[Action, ...]
    #: False if the reports do not add up to a deal. The view then holds only the trick, too little for a search.
    in_step: bool = True

    @property
    def seed(self) -> str:
        return repr(self)

    def answer(self, level: str) -> Action:
        action: Action = BOTS[level if self.in_step else "normal"](self.view, self.legal, Random(self.seed))
        return action


def question(shadow: Shadow, turn: Turn, offered: Cards = (), reported: Card | None = None) -> Question:
    """What a seat knew at a turn. `offered` narrows its choice of cards; `reported` is a card that it has played."""
    if turn.phase is Phase.PLAY:
        return _card_question(shadow, turn, offered, reported)
    state = _opening(shadow, turn.seat)
    if turn.phase is Phase.BIDDING:
        state = _after(state, *[Pass()] * turn.bids_before)
    else:
        state = _after_bidding(state, shadow.contract)
    if turn.phase is Phase.DEFENCE:
        state = _after_discard(state, shadow, turn.seat)
        state = replace(state, deal=replace(state.deal, turn=turn.seat))
    view = _view(state, turn.seat)
    return Question(view, tuple(map(Discard, arranged(offered, None))) or legal_actions(view))


def _card_question(shadow: Shadow, turn: Turn, offered: Cards, reported: Card | None) -> Question:
    if shadow.call is None:  # a card is wanted even so, and the turned suit is the likeliest trump
        shadow = shadow.noting(Turn(Phase.BIDDING, DEALER), Call(shadow.turned.suit))
    seat, tricks = turn.seat, _tricks_before(shadow, turn)
    contract = _contract_in_play(shadow, seat, tricks)
    plays = [play for trick in tricks for play in trick]
    earlier = [(trick[: trick.index(play)], (play.card,)) for trick in tricks for play in trick if play.seat == seat]
    shown: Shown = [*earlier, (tricks[-1], (reported,) if reported else offered)]
    state = _after_discard(_after_bidding(_opening(shadow, seat), contract), shadow, seat, shown)
    while state.deal.phase is Phase.DEFENCE:
        state = _after(state, Defend(alone=state.deal.turn == contract.lone_defender))
    hand = without(state.hands[seat], *(play.card for play in plays if play.seat == seat))

    allowed = playable(hand, tricks[-1], contract.trump)
    agreed = tuple(card for card in allowed if card in offered or not offered)
    legal = tuple(map(PlayCard, arranged(agreed or offered, contract.trump)))

    view = _view(_after_plays(state, plays), seat)
    in_order = view.deal.turn == seat and view.deal.plays == tuple(plays) and len(view.deal.tricks) == turn.round
    if in_order and agreed and _adds_up(view):
        return Question(view, legal)
    deal = replace(state.deal, turn=seat, trick=tricks[-1])
    view = replace(_view(state, seat), deal=deal, hand=arranged({*hand, *offered}, contract.trump))
    return Question(view, legal, in_step=False)


def _tricks_before(shadow: Shadow, turn: Turn) -> list[Plays]:
    """Each trick's cards up to this turn. A trick's number closes the one before it, whatever its count of cards."""
    tricks: list[Plays] = [()] * (turn.round + 1)
    for note in shadow.notes:
        if note.turn == turn:
            break
        if isinstance(note.action, PlayCard) and note.turn.round <= turn.round:
            tricks[note.turn.round] += (Play(note.turn.seat, note.action.card),)
    return tricks


def _contract_in_play(shadow: Shadow, seat: int, tricks: list[Plays]) -> Contract:
    """A loner may go unannounced. The sign is a partner who was passed over in the first trick."""
    contract = shadow.contract
    due = range(SEATS if len(tricks) > 1 else seat)
    absent = set(due) - {seat, *(play.seat for trick in tricks for play in trick)}
    if shadow.call and shadow.call.presumed and partner_of(contract.maker) in absent:
        contract = replace(contract, alone=True)
    if contract.alone and contract.lone_defender is None:
        loners = (other for other in in_turn(contract.maker, SEATS)[1::2] if partner_of(other) in absent)
        contract = replace(contract, lone_defender=next(loners, None))
    return contract


def _opening(shadow: Shadow, seat: int) -> State:
    nothing: tuple[Cards, ...] = ((),) * SEATS
    return State(Deal(DEALER, shadow.turned, Phase.BIDDING, 0), with_seat(nothing, seat, shadow.dealt_to(seat)), ())


def _after(state: State, *actions: Action) -> State:
    for action in actions:
        (seat,) = RULES.to_act(state)
        state = RULES.apply(state, seat, action, FreshChance(Random(0)))[0]
    return state


def _after_bidding(state: State, contract: Contract) -> State:
    passes = contract.maker + (0 if contract.trump is state.deal.turned.suit else SEATS)
    return _after(state, *[Pass()] * passes, Call(contract.trump, contract.alone))


def _after_discard(state: State, shadow: Shadow, seat: int, shown: Shown = ()) -> State:
    """Only the dealer knows its discard. If that went unreported, it is taken to be the likeliest of the six."""
    if state.deal.phase is not Phase.DISCARD:
        return state
    if seat != DEALER:
        return _after(state, Discard(shadow.turned))  # any card will do: this view never shows it
    six, trump = state.hands[DEALER], shadow.turned.suit
    held = {card for _, cards in shown for card in cards}
    lacked = set(_suits_lacked(shown, trump))
    likeliest = max(
        six, key=lambda card: (card not in held, suit_of(card, trump) in lacked, strength(without(six, card), trump))
    )
    return _after(state, shadow.action_at(DISCARD) or Discard(likeliest))


def _suits_lacked(shown: Shown, trump: Suit) -> Iterator[Suit]:
    for trick, cards in shown:
        if trick and cards and not in_suit(cards, led := suit_of(trick[0].card, trump), trump):
            yield led


def _after_plays(state: State, plays: list[Play]) -> State:
    """Replay the cards for as long as they come in turn."""
    for play in plays:
        if state.deal.phase is not Phase.PLAY or state.deal.turn != play.seat:
            break
        state = _after(state, PlayCard(play.card))
    return state


def _view(state: State, seat: int) -> View:
    deal = state.deal
    sizes = tuple(HAND_SIZE - sum(play.seat == other for play in deal.plays) for other in range(SEATS))
    if deal.phase is Phase.DISCARD:
        sizes = with_seat(sizes, DEALER, HAND_SIZE + 1)
    return replace(view_of(state, seat), hand_sizes=sizes)


def _adds_up(view: View) -> bool:
    """Whether the seat holds as many cards as it should, and has seen no card twice."""
    deal = view.deal
    seen = [*view.hand, *(play.card for play in deal.plays), view.discard, None if deal.picked_up else deal.turned]
    cards = [card for card in seen if card]
    return len(view.hand) == view.hand_sizes[view.player] and len(cards) == len(set(cards))
