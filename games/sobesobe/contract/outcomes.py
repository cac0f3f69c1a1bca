"""What the moves answer, written from a `Perspective` of the table just after the move."""

from dataclasses import asdict
from typing import Any

from rest_framework.serializers import BooleanField, IntegerField, UUIDField

from games.sobesobe.contract.fields import CardSerializer, TrumpField
from games.sobesobe.contract.perspective import Perspective
from games.sobesobe.contract.responses import NamedPlayerSerializer
from games.sobesobe.contract.schema import Part
from games.sobesobe.contract.states import ScoreSerializer
from games.sobesobe.events import CardPlayed, RoundScored, TrickWon


class LookedSerializer(Part):
    roundId = UUIDField(source="move_round_id")
    hand = CardSerializer(many=True)


class TrumpChosenSerializer(Part):
    roundId = UUIDField(source="move_round_id")
    trumpSuit = TrumpField(source="view.trump")
    trumpSelectedBeforeDealing = BooleanField(source="view.blind")
    trickValue = IntegerField(source="view.trick_value")


class DecidedSerializer(Part):
    roundId = UUIDField()
    playerSessionId = UUIDField(source="player.seat.uuid")
    willPlay = BooleanField()
    consecutiveRoundsOut = IntegerField(source="player.rounds_out")


class ExchangedSerializer(Part):
    roundId = UUIDField()
    newCards = CardSerializer(many=True)
    hand = CardSerializer(many=True)


class RoundScoreSerializer(ScoreSerializer):
    penalty = BooleanField(source="is_penalty")
    isPartyPlayer = BooleanField(source="is_party")


class CardPlayedSerializer(Part):
    roundId = UUIDField()
    trickNumber = IntegerField()
    card = CardSerializer()
    trickCompleted = BooleanField()
    roundCompleted = BooleanField()
    gameCompleted = BooleanField()
    nextPlayerPosition = IntegerField(required=False, help_text="While the trick goes on.")
    winner = NamedPlayerSerializer(required=False, help_text="Of the trick, once it is complete.")
    nextTrickLeader = IntegerField(required=False, help_text="After any trick but the round's last.")
    scores = RoundScoreSerializer(many=True, required=False, help_text="Once the round is complete.")


def card_played(sight: Perspective) -> dict[str, Any]:
    played, won, scored = sight.event(CardPlayed), sight.event(TrickWon), sight.event(RoundScored)
    assert played is not None
    body: dict[str, Any] = {
        "roundId": sight.move_round_id,
        "trickNumber": played.trick_number,
        "card": played.card,
        "trickCompleted": won is not None,
        "roundCompleted": scored is not None,
        "gameCompleted": sight.winner is not None,
    }
    if won is None:
        return body | {"nextPlayerPosition": sight.to_act[0]}
    body["winner"] = sight.players[won.winner]
    if scored is None:
        return body | {"nextTrickLeader": won.winner}
    scores = [
        {**asdict(score), "is_penalty": score.is_penalty, "is_party": score.seat == scored.party}
        for score in scored.scores
    ]
    return body | {"scores": scores}
