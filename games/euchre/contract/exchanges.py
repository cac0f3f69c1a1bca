"""What each call does to a session, and the fields of its reply. An `ask_` makes a move; a `report_` hears of one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from core.refusals import Refusal
from games.engine.cards import Cards
from games.engine.tricks import PlayCard
from games.euchre import legality
from games.euchre.actions import Action, Call, Defend, Discard, Pass
from games.euchre.contract.dialects import NOTHING, SUITS, Dialect
from games.euchre.contract.knowledge import Question, question
from games.euchre.contract.session import Session
from games.euchre.contract.shadow import DEALER, DISCARD, Shadow, Turn
from games.euchre.state import Phase

#: Nobody waits on a suggestion's quality, and most clients ignore it, so it comes from the quick bot.
SUGGESTS = "normal"

Reply = tuple[Session, dict[str, Any]]


@dataclass(frozen=True)
class Exchange:
    """One call, with its validated fields. `decide` chooses the moves that are asked for."""

    session: Session
    fields: Mapping[str, Any]
    decide: Callable[[Question], Action]

    def acknowledge(self) -> Reply:
        if "dealNum" in self.fields:
            self.session.check_deal(self.fields["gameNum"], self.fields["dealNum"])
        return self.session, {"status": "complete" if self.fields["status"] == "complete" else "active"}

    def start_deal(self) -> Reply:
        session = self.session if self.fields.get("pos") is None else self.session.speaking(Dialect.CONTRACT)
        numbers = (self.fields["gameNum"], self.fields["dealNum"])
        return Session(session.dialect, numbers, tuple(self.fields["cards"])), {"status": "active"}

    def update_deal(self) -> Reply:
        session, reply = self.acknowledge()
        return replace(session, cards=(), notes=()) if reply["status"] == "complete" else session, reply

    def ask_bid(self) -> Reply:
        session, shadow, turn = self._bid(reported=False)
        if shadow.action_at(turn) is None:
            shadow.check_open_to_bid(turn)
        shadow, bid = self._moved(shadow, turn)
        return _with(session, shadow), _bid_fields(bid)

    def report_bid(self) -> Reply:
        session, shadow, turn = self._bid(reported=True)
        suit = self.fields["suit"]
        shadow = shadow.hearing(turn, Pass() if suit == NOTHING else Call(SUITS[suit], self.fields["alone"]))
        advice = Pass() if shadow.is_after_the_bidding(turn) else question(shadow, turn).answer(SUGGESTS)
        return _with(session, shadow), _bid_fields(advice)

    def ask_swap(self) -> Reply:
        numbers = self.fields["swappableCards"]
        session, shadow = self._swap(Dialect.of_swap(numbers))
        offered = tuple({*map(session.wire.card, numbers), shadow.turned})
        for card in offered:
            shadow.check_could_hold(DEALER, card)
        shadow, discard = self._moved(shadow, DISCARD, offered)
        # euchre-plt would read -1 as its last card.
        kept = discard == Discard(shadow.turned) and session.wire is Dialect.CONTRACT
        return _with(session, shadow), {"card": NOTHING} if kept else _card_fields(session, discard)

    def report_swap(self) -> Reply:
        session, shadow = self._swap(Dialect.CONTRACT)
        number = self.fields["card"]
        shadow = shadow.hearing(DISCARD, Discard(shadow.turned if number == NOTHING else session.wire.card(number)))
        return _with(session, shadow), _card_fields(session, question(shadow, DISCARD).answer(SUGGESTS))

    def ask_defense(self) -> Reply:
        session, shadow, turn = self._defense()
        if not shadow.may_defend_alone(turn.seat):
            return _with(session, shadow), {"alone": False}
        shadow, defence = self._moved(shadow, turn)
        return _with(session, shadow), {"alone": defence == Defend(alone=True)}

    def report_defense(self) -> Reply:
        session, shadow, turn = self._defense()
        shadow = shadow.hearing(turn, Defend(self.fields["alone"]))
        advised = shadow.may_defend_alone(turn.seat) and question(shadow, turn).answer(SUGGESTS) == Defend(alone=True)
        return _with(session, shadow), {"alone": advised}

    def ask_play(self) -> Reply:
        session, shadow = self._deal(Dialect.CONTRACT)
        turn = Turn(Phase.PLAY, self.fields["pos"], self.fields["trickNum"])
        shadow, play = self._moved(shadow, turn, tuple(map(session.wire.card, self.fields["playableCards"])))
        return _with(session, shadow), _card_fields(session, play)

    def report_play(self) -> Reply:
        session, before = self._deal(Dialect.CONTRACT)
        turn = Turn(Phase.PLAY, self.fields["pos"], self.fields["trickNum"])
        play = PlayCard(session.wire.card(self.fields["card"]))
        shadow = before.hearing(turn, play)
        asked = question(shadow, turn, reported=play.card)
        if asked.in_step and before.action_at(turn) is None:
            legality.check(asked.view, play)
        return _with(session, shadow), _card_fields(session, asked.answer(SUGGESTS) if asked.legal else play)

    def _moved(self, shadow: Shadow, turn: Turn, offered: Cards = ()) -> tuple[Shadow, Action]:
        """The move of this turn: the one already made, so long as it is on offer, or else a new one."""
        known = shadow.action_at(turn)
        if known and (not isinstance(known, Discard | PlayCard) or known.card in offered):
            return shadow, known
        asked = question(shadow, turn, offered)
        action = asked.legal[0] if len(asked.legal) == 1 else self.decide(asked)
        return shadow.noting(turn, action), action

    def _deal(self, sounds_like: Dialect) -> tuple[Session, Shadow]:
        session = self.session.speaking(sounds_like)
        session.check_deal(self.fields["gameNum"], self.fields["dealNum"])
        shadow = session.shadow
        turned = session.wire.number(shadow.turned)
        if self.fields.get("turnCard", turned) != turned:
            raise Refusal("WRONG_TURN_CARD", "This deal's turn card is %(turn_card)s.", turn_card=turned)
        return session, shadow

    def _bid(self, *, reported: bool) -> tuple[Session, Shadow, Turn]:
        session, shadow = self._deal(Dialect.of_bid(self.fields["round"]))
        round_, seat = session.wire.place_of_bid(self.fields["round"], self.fields["pos"], reported=reported)
        return session, shadow, Turn(Phase.BIDDING, seat, round_)

    def _swap(self, sounds_like: Dialect) -> tuple[Session, Shadow]:
        session, shadow = self._deal(sounds_like)
        return session, shadow.declaring(self.fields["declarerPos"], shadow.turned.suit)

    def _defense(self) -> tuple[Session, Shadow, Turn]:
        session, shadow = self._deal(Dialect.CONTRACT)
        shadow = shadow.declaring(self.fields["declarerPos"], SUITS[self.fields["trumpSuit"]], alone=True)
        return session, shadow, Turn(Phase.DEFENCE, self.fields["pos"])


def _with(session: Session, shadow: Shadow) -> Session:
    return replace(session, notes=shadow.notes)


def _bid_fields(bid: Action) -> dict[str, Any]:
    if isinstance(bid, Call):
        return {"suit": SUITS.index(bid.suit), "alone": bid.alone}
    return {"suit": NOTHING, "alone": False}


def _card_fields(session: Session, move: Action) -> dict[str, Any]:
    if not isinstance(move, Discard | PlayCard):
        raise TypeError(f"{move} names no card")
    return {"card": session.wire.number(move.card)}
