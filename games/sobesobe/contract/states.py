"""What `state` and `scores` answer, written from a `Perspective`."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework.serializers import (
    BooleanField,
    ChoiceField,
    FloatField,
    IntegerField,
    ListField,
    SerializerMethodField,
    UUIDField,
)

from games.sobesobe.contract.fields import CardSerializer, TrumpField
from games.sobesobe.contract.perspective import Perspective
from games.sobesobe.contract.responses import STATUSES, NamedPlayerSerializer, PlayerSerializer, ScoringPlayerSerializer
from games.sobesobe.contract.schema import Part
from games.sobesobe.state import Phase, Reason


class CardPlaySerializer(Part):
    position = IntegerField(source="seat")
    card = CardSerializer()


class CurrentTrickSerializer(Part):
    trickNumber = IntegerField(source="trick_number")
    leadPlayerPosition = IntegerField(source="leader")
    cardsPlayed = CardPlaySerializer(source="trick", many=True)


class LastTrickSerializer(Part):
    winnerPosition = IntegerField(source="winner")
    cardsPlayed = CardPlaySerializer(source="plays", many=True)


class RoundSerializer(Part):
    id = UUIDField(source="current_round_id")
    roundNumber = IntegerField(source="round_number")
    dealer = NamedPlayerSerializer()
    partyPlayer = NamedPlayerSerializer(source="party")
    trumpSuit = TrumpField(source="view.trump", allow_null=True)
    trumpSelectedBeforeDealing = BooleanField(source="view.blind")
    trickValue = SerializerMethodField(help_text="0 until trump is chosen.")
    currentTrickNumber = IntegerField(source="view.trick_number", help_text="0 until play begins.")
    status = ChoiceField([phase.value for phase in Phase], source="view.phase")
    activePlayers = ListField(child=IntegerField(), source="view.players", help_text="Those who are in, so far.")

    def get_trickValue(self, sight: Perspective) -> int:
        return sight.view.trick_value or 0


class HandSerializer(Part):
    cards = CardSerializer(source="hand", many=True)
    playableCards = CardSerializer(source="playable", many=True, help_text="Empty unless you are to play a card.")


class StateSerializer(Part):
    gameId = UUIDField(source="table.uuid")
    status = ChoiceField(STATUSES)
    currentRoundNumber = IntegerField(source="round_number", help_text="0 before the start.")
    currentRound = SerializerMethodField()
    toAct = ListField(child=IntegerField(), source="to_act", help_text="The positions that the game waits for.")
    playerHand = HandSerializer(source="*")
    currentTrick = SerializerMethodField()
    lastTrick = LastTrickSerializer(source="last_trick", allow_null=True)
    players = PlayerSerializer(many=True)
    winnerPosition = IntegerField(source="winner", allow_null=True)
    prize = FloatField(allow_null=True, help_text="In euros, as a score: no money moves.")

    @extend_schema_field(RoundSerializer(allow_null=True))
    def get_currentRound(self, sight: Perspective) -> Any:
        return RoundSerializer(sight).data if sight.has_started else None

    @extend_schema_field(CurrentTrickSerializer(allow_null=True))
    def get_currentTrick(self, sight: Perspective) -> Any:
        is_playing = sight.has_started and sight.view.phase is Phase.PLAYING
        return CurrentTrickSerializer(sight.view).data if is_playing else None


class ScoreSerializer(Part):
    position = IntegerField(source="seat")
    pointsChange = IntegerField(source="change")
    pointsAfter = IntegerField(source="points")
    reason = ChoiceField([reason.value for reason in Reason])
    tricksWon = IntegerField(source="tricks")


class ScoredRoundSerializer(Part):
    roundNumber = IntegerField(source="number")
    scores = ScoreSerializer(many=True)


class ScoresSerializer(Part):
    gameId = UUIDField(source="table.uuid")
    players = ScoringPlayerSerializer(many=True)
    scoreHistory = ScoredRoundSerializer(source="sheet", many=True)
