"""What happens at a table, as the `GameEvent`s that one player is sent."""

import math
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import Any

from django.utils import timezone
from google.protobuf.timestamp_pb2 import Timestamp

from core.refusals import Conflict, Refusal
from games.engine.cards import Card
from games.engine.clock import deadline
from games.engine.events import Event
from games.engine.match import GameStopped, Kind, SeatAbandoned
from games.runtime import log
from games.runtime.feed import Update
from games.runtime.snapshots import Snapshot
from games.sobesobe import events
from games.sobesobe.contract.perspective import Perspective
from games.sobesobe.contract.rpc import game_events_pb2 as wire
from games.sobesobe.contract.spelling import SUIT_NAMES, write_card
from games.sobesobe.state import Phase
from lobby.feed import SeatInfo

_REQUIRED = {
    Phase.TRUMP_SELECTION: "SELECT_TRUMP",
    Phase.PLAYER_DECISIONS: "PLAY_DECISION",
    Phase.CARD_EXCHANGE: "EXCHANGE_CARDS",
    Phase.PLAYING: "PLAY_CARD",
}
_FIELDS = {
    field.message_type.name: field.name
    for field in wire.GameEvent.DESCRIPTOR.oneofs_by_name["payload"].fields
    if field.message_type
}


def news(update: Update, user_id: int) -> list[wire.GameEvent]:
    entry, after = update.entry, update.after
    if entry is None:
        return _wrapped(_comings_and_goings(update), after, timezone.now())
    sight = Perspective(after, user_id)
    # A wait is new unless the game was waiting for that player already, and they have not moved since.
    waited_for = set(update.before.match.to_act) if update.before.match else set()
    if entry.kind is not Kind.ABANDON:
        waited_for -= {entry.seat}
    payloads = [
        *([_game_started(sight)] if entry.kind is Kind.START else []),
        *_told(sight.events, sight),
        *(_turn(after, sight, seat, entry.at) for seat in sight.to_act if seat not in waited_for),
    ]
    return _wrapped(payloads, after, entry.at)


def round_so_far(snapshot: Snapshot, user_id: int) -> list[wire.GameEvent]:
    """For someone who comes in the middle. It reads the log, and names only the turns that are still awaited."""
    if snapshot.match is None:
        return []
    steps = [step for step in log.steps_after(snapshot.table.id, None) if step.entry.seq <= snapshot.seq]
    told: list[wire.GameEvent] = []
    for step in reversed(steps):
        sight = Perspective(snapshot.with_match(step.match), user_id)
        started = sight.event(events.RoundStarted)
        told[:0] = _wrapped(_told([started] if started else sight.events, sight), snapshot, step.entry.at)
        if started:
            break
    sight, now = Perspective(snapshot, user_id), timezone.now()
    return told + _wrapped((_turn(snapshot, sight, seat, now) for seat in sight.to_act), snapshot, now)


def error(refusal: Refusal, snapshot: Snapshot) -> wire.GameEvent:
    return _wrapped([_error(refusal)], snapshot, timezone.now())[0]


def timestamp(moment: datetime | None) -> Timestamp:
    stamp = Timestamp()
    if moment:
        stamp.FromDatetime(moment)
    return stamp


def _wrapped(payloads: Iterable[Any], snapshot: Snapshot, at: datetime) -> list[wire.GameEvent]:
    """Each payload goes in the field of its own type, and the event's `type` has that field's name."""
    named = ((_FIELDS[payload.DESCRIPTOR.name], payload) for payload in payloads)
    game_id, moment = str(snapshot.table.uuid), timestamp(at)
    return [
        wire.GameEvent(game_id=game_id, type=wire.EventType.Value(name.upper()), timestamp=moment, **{name: payload})
        for name, payload in named
    ]


def _comings_and_goings(update: Update) -> Iterator[object]:
    before, after = update.before.table, update.after.table
    for seat in before.missing_from(after):
        yield _left(seat)
    for seat in after.missing_from(before):
        yield wire.PlayerJoinedEvent(**_named(seat))
    if update.after.cancelled:
        yield _error(Conflict("GAME_CANCELLED", "The game was cancelled before it started."))


def _told(happened: Iterable[Event], sight: Perspective) -> Iterator[object]:
    for event in happened:
        if payload := _within_round(event, sight) or _between_rounds(event, sight):
            yield payload


def _within_round(event: Event, sight: Perspective) -> object | None:
    match event:
        case events.TrumpCalled(suit=suit, blind=blind, trick_value=value):
            return wire.TrumpSelectedEvent(
                trump_suit=SUIT_NAMES[suit], selected_before_dealing=blind, trick_value=value
            )
        case events.CardsDealt(cards=cards):
            return wire.CardDealtEvent(cards=map(_card, cards))
        case events.Decided(seat, plays):
            return wire.PlayDecisionEvent(position=seat, will_play=plays)
        case events.Exchanged(seat, count):
            drawn = sight.event(events.CardsDrawn)
            new_cards = map(_card, drawn.cards if drawn else ())
            return wire.CardsExchangedEvent(position=seat, card_count=count, new_cards=new_cards)
        case events.CardPlayed(seat, card, trick_number):
            return wire.CardPlayedEvent(position=seat, card=_card(card), trick_number=trick_number)
        case events.TrickWon(number, winner, plays):
            played = [wire.CardPlay(position=play.seat, card=_card(play.card)) for play in plays]
            return wire.TrickCompletedEvent(trick_number=number, winner_position=winner, cards_played=played)
    return None


def _between_rounds(event: Event, sight: Perspective) -> object | None:
    match event:
        case events.RoundStarted(number, dealer, party):
            return wire.RoundStartedEvent(
                round_id=str(sight.round_id(number)),
                round_number=number,
                dealer_position=dealer,
                party_player_position=party,
            )
        case events.RoundScored():
            return _round_completed(event, sight)
        case events.GameWon():
            return _game_completed(event, sight)
        case SeatAbandoned(seat):
            return _left(sight.table.seats[seat])
        case GameStopped(reason):
            return _error(Conflict("GAME_ABANDONED", "The game was stopped early.", reason=reason.value))
    return None


def _game_started(sight: Perspective) -> wire.GameStartedEvent:
    players = [wire.PlayerInfo(**_named(player.seat), current_points=player.points) for player in sight.players]
    return wire.GameStartedEvent(
        started_at=timestamp(sight.started_at), dealer_position=sight.view.dealer, players=players
    )


def _round_completed(scored: events.RoundScored, sight: Perspective) -> wire.RoundCompletedEvent:
    scores = [
        wire.RoundScore(
            position=score.seat,
            points_change=score.change,
            points_after=score.points,
            tricks_won=score.tricks,
            is_penalty=score.is_penalty,
            is_party_player=score.seat == scored.party,
        )
        for score in scored.scores
    ]
    round_id = str(sight.round_id(scored.number))
    return wire.RoundCompletedEvent(round_id=round_id, round_number=scored.number, scores=scores)


def _game_completed(won: events.GameWon, sight: Perspective) -> wire.GameCompletedEvent:
    final_scores = [
        wire.FinalScore(
            position=seat.position,
            user_id=str(seat.user_uuid),
            final_points=won.points[seat.position],
            prize_won=float(won.prize) if seat.position == won.winner else 0,
        )
        for seat in sight.table.seats
    ]
    return wire.GameCompletedEvent(
        game_id=str(sight.table.uuid),
        winner_position=won.winner,
        winner_user_id=final_scores[won.winner].user_id,
        final_scores=final_scores,
        completed_at=timestamp(sight.ended_at),
    )


def _turn(snapshot: Snapshot, sight: Perspective, seat: int, now: datetime) -> wire.PlayerTurnEvent:
    runs_out = deadline(snapshot.match, seat) if snapshot.match else None
    seconds = max(1, math.ceil((runs_out - now).total_seconds())) if runs_out else 0
    return wire.PlayerTurnEvent(position=seat, action_required=_REQUIRED[sight.view.phase], timeout_seconds=seconds)


def _error(refusal: Refusal) -> wire.ErrorEvent:
    details = {name: str(value) for name, value in refusal.envelope()["error"]["details"].items()}
    return wire.ErrorEvent(error_code=refusal.code, message=refusal.message, details=details)


def _left(seat: SeatInfo) -> wire.PlayerLeftEvent:
    return wire.PlayerLeftEvent(user_id=str(seat.user_uuid), position=seat.position)


def _named(seat: SeatInfo) -> dict[str, Any]:
    names = {"username": seat.username, "display_name": seat.name}
    return {"user_id": str(seat.user_uuid), "position": seat.position, **names}


def _card(card: Card) -> wire.Card:
    return wire.Card(**write_card(card))
