"""The bot server's bodies. A field that our bot can do without may be absent or null, and unknown ones are ignored."""

from typing import Any

from rest_framework import serializers

from core.serializers import Flag, Shape, Text, Whole, Word
from games.giretra.actions import CUT_POSITIONS
from games.giretra.contract import wire
from games.giretra.deck import DECK
from games.giretra.state import SEATS
from games.giretra.tricks import TRICKS_IN_A_DEAL

OPTIONAL: dict[str, Any] = {"required": False, "allow_null": True}
MODES = list(wire.MODES.values())
MAX_BIDS = 200


class Points(Whole):
    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=0, max_value=1_000_000, **options)


def list_of(shape: type[Shape], **options: Any) -> serializers.ListField:
    return serializers.ListField(child=shape(), **options)


class GiretraCard(Shape):
    rank = Word(list(wire.RANKS.values()))
    suit = Word(list(wire.SUITS.values()))


class GiretraPlayedCard(Shape):
    player = Word(wire.POSITIONS)
    card = GiretraCard()


class GiretraBid(Shape):
    type = Text(help_text="`Announcement`, `Accept`, `Double` or `Redouble`. Another engine's own kinds are tolerated.")
    mode = Word(MODES, help_text="For an `Announcement`.", **OPTIONAL)
    targetMode = Word(MODES, help_text="For a `Double` or a `Redouble`.", **OPTIONAL)

    def validate(self, attrs: wire.Json) -> wire.Json:
        needed = {"Announcement": "mode", "Double": "targetMode", "Redouble": "targetMode"}.get(attrs["type"])
        if needed and not attrs.get(needed):
            raise serializers.ValidationError({needed: "This field is required."})
        return attrs


class GiretraCall(GiretraBid):
    player = Word(wire.POSITIONS)


class GiretraTrick(Shape):
    leader = Word(wire.POSITIONS, **OPTIONAL)
    trickNumber = Whole(**OPTIONAL)
    playedCards = list_of(GiretraPlayedCard, max_length=SEATS)
    isComplete = Flag(**OPTIONAL)


class GiretraNegotiationState(Shape):
    dealer = Word(wire.POSITIONS)
    currentPlayer = Word(wire.POSITIONS, **OPTIONAL)
    currentBid = Word(MODES, **OPTIONAL)
    currentBidder = Word(wire.POSITIONS, **OPTIONAL)
    consecutiveAccepts = Whole(**OPTIONAL)
    hasDoubleOccurred = Flag(**OPTIONAL)
    actions = list_of(GiretraCall, max_length=MAX_BIDS, help_text="The bot goes by this history alone.")
    doubledModes = serializers.DictField(child=Whole(), **OPTIONAL)
    redoubledModes = serializers.ListField(child=Word(MODES), **OPTIONAL)
    teamColourAnnouncements = serializers.DictField(child=Word(MODES), **OPTIONAL)


class GiretraHandState(Shape):
    gameMode = Word(MODES)
    team1CardPoints = Points(**OPTIONAL)
    team2CardPoints = Points(**OPTIONAL)
    team1TricksWon = Whole(**OPTIONAL)
    team2TricksWon = Whole(**OPTIONAL)
    currentTrick = GiretraTrick(**OPTIONAL)
    completedTricks = list_of(GiretraTrick, max_length=TRICKS_IN_A_DEAL)


class GiretraDealResult(Shape):
    gameMode = Word(MODES, **OPTIONAL)
    multiplier = Text(help_text="`Normal`, `Doubled` or `Redoubled`.", **OPTIONAL)
    announcerTeam = Word(wire.TEAMS, **OPTIONAL)
    team1CardPoints = Points(**OPTIONAL)
    team2CardPoints = Points(**OPTIONAL)
    team1MatchPoints = Points(**OPTIONAL)
    team2MatchPoints = Points(**OPTIONAL)
    wasSweep = Flag(**OPTIONAL)
    sweepingTeam = Word(wire.TEAMS, **OPTIONAL)
    isInstantWin = Flag(**OPTIONAL)


class GiretraMatchState(Shape):
    targetScore = Points()
    team1MatchPoints = Points()
    team2MatchPoints = Points()
    currentDealer = Word(wire.POSITIONS)
    isComplete = Flag(**OPTIONAL)
    winner = Word(wire.TEAMS, **OPTIONAL)
    completedDeals = list_of(GiretraDealResult, **OPTIONAL)


class GiretraNewSession(Shape):
    position = Word(wire.POSITIONS)
    matchId = Text(allow_blank=True, help_text="Any string. Many sessions may share one.")
    seed = Whole(help_text="The same seed and the same request give the same answer.", **OPTIONAL)


class GiretraSession(Shape):
    sessionId = Text()


class GiretraMatchNews(Shape):
    matchState = GiretraMatchState()


class GiretraChooseCut(GiretraMatchNews):
    deckSize = Whole(min_value=len(DECK), max_value=len(DECK))


class GiretraCut(Shape):
    position = Whole(min_value=CUT_POSITIONS[0], max_value=CUT_POSITIONS[-1])
    fromTop = Flag()


class GiretraNegotiationNews(GiretraMatchNews):
    negotiationState = GiretraNegotiationState()


class GiretraChooseBid(GiretraNegotiationNews):
    hand = list_of(GiretraCard, max_length=TRICKS_IN_A_DEAL)
    validActions = list_of(GiretraBid, min_length=1, max_length=MAX_BIDS)


class GiretraHandNews(GiretraMatchNews):
    handState = GiretraHandState()


class GiretraChooseCard(GiretraHandNews):
    hand = list_of(GiretraCard, max_length=TRICKS_IN_A_DEAL)
    validPlays = list_of(GiretraCard, min_length=1, max_length=TRICKS_IN_A_DEAL)


class GiretraCardPlayed(GiretraHandNews, GiretraPlayedCard):
    pass


class GiretraTrickCompleted(GiretraHandNews):
    completedTrick = GiretraTrick()
    winner = Word(wire.POSITIONS)


class GiretraDealEnded(GiretraHandNews):
    result = GiretraDealResult()
