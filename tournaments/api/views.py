from collections.abc import Mapping
from typing import Any

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.views.signed_in import SignedInViewSet
from core.callers import address_of
from core.openapi import SIGNED_IN, Description, describe, merged
from core.serializers import validated
from tournaments import joining, organising
from tournaments.api import serializers as shapes
from tournaments.api.bodies import daily_body, round_body, tournament_body
from tournaments.comparing import played_in
from tournaments.daily import playing
from tournaments.daily.results import daily_for
from tournaments.finding import tournament_by_code
from tournaments.models import Tournament
from tournaments.standings import night_of

_CODE = OpenApiParameter("code", str, OpenApiParameter.PATH, description="The tournament's seven-character code.")
_GAME = OpenApiParameter("game", str, OpenApiParameter.PATH, enum=[game.name for game in playing.daily_games()])
_FOUND = merged(SIGNED_IN, {404: "TOURNAMENT_NOT_FOUND"})
_AS_ORGANISER = {403: "NOT_ORGANISER", 409: "TOURNAMENT_FINISHED"}
_IN_ITS_PHASE = merged(_AS_ORGANISER, {409: "WRONG_GAME_PHASE"})


def _in_a_tournament(
    summary: str, codes: Mapping[int, str], request: Any = None, example: dict[str, Any] | None = None
) -> Description:
    gives, refuses = {200: shapes.TournamentSerializer}, merged(_FOUND, codes)
    return describe(summary, parameters=[_CODE], takes=request, example=example, gives=gives, refuses=refuses)


@extend_schema(tags=["Tournaments"])
class TournamentViewSet(SignedInViewSet):
    def tournament(self, code: str) -> Tournament:
        return tournament_by_code(code, address=address_of(self.request), user_id=self.user.pk)

    def show(self, tournament: Tournament, status: int = 200) -> Response:
        return Response(tournament_body(night_of(tournament), self.user.pk), status)

    @describe(
        "Make a tournament",
        takes=shapes.NewTournamentSerializer,
        example={"game": "euchre", "name": "Thursday night", "rounds": 4, "duplicate": True},
        gives={201: shapes.TournamentSerializer},
        refuses=merged(SIGNED_IN, {400: "INVALID_MAX_PLAYERS", 403: "FORBIDDEN", 429: "LIMIT_REACHED"}),
    )
    def create(self, request: Request) -> Response:
        """Its organiser plays only by joining."""
        body = validated(shapes.NewTournamentSerializer, request)
        options = body.get("options") or shapes.TournamentOptionsSerializer().run_validation({})
        tournament = organising.create(
            organiser=self.user,
            game=body["game"],
            name=body["name"],
            rounds=body["rounds"],
            options=options,
            duplicate=body["duplicate"],
            fixed_pairs=options["fixedPairs"],
            seats=options.get("seats"),
            deals=options["deals"],
            bot_level=options["bots"].lower(),
            turn_seconds=options["turnSeconds"],
            round_seconds=options["roundSeconds"],
            break_seconds=body["breakSeconds"],
        )
        return self.show(tournament, 201)

    @_in_a_tournament("Look at a tournament", {})
    def retrieve(self, request: Request, code: str) -> Response:
        return self.show(self.tournament(code))

    @_in_a_tournament(
        "Join, from the next round on",
        {400: "TOURNAMENT_FULL", 403: "FORBIDDEN", 409: "TOURNAMENT_FINISHED LAST_ROUND"},
    )
    def join(self, request: Request, code: str) -> Response:
        """Joining a second time does nothing."""
        joining.join(tournament=(tournament := self.tournament(code)), user=self.user)
        return self.show(tournament)

    @_in_a_tournament("Leave, and have a bot take your seat", {404: "USER_NOT_FOUND"})
    def leave(self, request: Request, code: str) -> Response:
        joining.leave(tournament=(tournament := self.tournament(code)), user=self.user)
        return self.show(tournament)

    @_in_a_tournament(
        "Choose a partner, with fixed pairs",
        merged(_AS_ORGANISER, {404: "USER_NOT_FOUND", 409: "PARTNER_TAKEN"}),
        shapes.PartnerSerializer,
        {"userId": None},
    )
    def partner(self, request: Request, code: str) -> Response:
        """Until you are first seated. The organiser can pair any two at any time."""
        tournament, body = self.tournament(code), validated(shapes.PartnerSerializer, request)
        player = joining.player_known_as(tournament, body.get("playerId", self.user.uuid))
        partner = joining.player_known_as(tournament, body["userId"]) if body["userId"] else None
        joining.choose_partner(tournament=tournament, by=self.user, player=player, partner=partner)
        return self.show(tournament)

    @_in_a_tournament(
        "Start, as organiser",
        merged(_AS_ORGANISER, {400: "MIN_PLAYERS_REQUIRED TOO_MANY_ROUNDS", 409: "TOURNAMENT_STARTED"}),
        shapes.StartSerializer,
        {"rounds": 3},
    )
    def start(self, request: Request, code: str) -> Response:
        """It answers when the first round is seated."""
        tournament, body = self.tournament(code), validated(shapes.StartSerializer, request)
        organising.start(tournament=tournament, by=self.user, rounds=body.get("rounds"))
        return self.show(tournament)

    @_in_a_tournament("Stop the clocks and hold the next round, as organiser", _IN_ITS_PHASE)
    def pause(self, request: Request, code: str) -> Response:
        organising.pause(tournament=(tournament := self.tournament(code)), by=self.user)
        return self.show(tournament)

    @_in_a_tournament("End a pause, as organiser", _IN_ITS_PHASE)
    def resume(self, request: Request, code: str) -> Response:
        organising.resume(tournament=(tournament := self.tournament(code)), by=self.user)
        return self.show(tournament)

    @_in_a_tournament("Cut the break short, as organiser", _IN_ITS_PHASE)
    def next(self, request: Request, code: str) -> Response:
        organising.skip_break(tournament=(tournament := self.tournament(code)), by=self.user)
        return self.show(tournament)

    @_in_a_tournament(
        "Remove a player, as organiser",
        merged(_AS_ORGANISER, {404: "USER_NOT_FOUND"}),
        shapes.EntrantSerializer,
        {"userId": "3f2b8c1e-5a4d-4e6f-9b7a-1c2d3e4f5a6b"},
    )
    def remove(self, request: Request, code: str) -> Response:
        tournament = self.tournament(code)
        player = joining.player_known_as(tournament, validated(shapes.EntrantSerializer, request)["userId"])
        organising.remove(tournament=tournament, by=self.user, player=player)
        return self.show(tournament)

    @_in_a_tournament("End it early, as organiser", _AS_ORGANISER)
    def end(self, request: Request, code: str) -> Response:
        """A round that is not over counts for nobody."""
        organising.end(tournament=(tournament := self.tournament(code)), by=self.user)
        return self.show(tournament)

    @describe(
        "See what each table did in a round that is over",
        parameters=[_CODE],
        gives={200: shapes.RoundSerializer},
        refuses=merged(_FOUND, {404: "NOT_FOUND", 409: "WRONG_GAME_PHASE"}),
    )
    def round(self, request: Request, code: str, number: int) -> Response:
        return Response(round_body(number, played_in(night_of(self.tournament(code)), number)))


@extend_schema(tags=["Tournaments"])
class DailyViewSet(SignedInViewSet):
    @describe(
        "Look at the deals of a day",
        parameters=[_GAME, shapes.DayQuery],
        gives={200: shapes.DailySerializer},
        refuses={**SIGNED_IN, 404: "NOT_FOUND"},
    )
    def retrieve(self, request: Request, game: str) -> Response:
        on = validated(shapes.DayQuery, request).get("date", playing.today())
        return Response(daily_body(daily_for(self.user.pk, playing.daily_game(game), on)))

    @describe(
        "Sit down to today's deals",
        parameters=[_GAME],
        gives={200: shapes.DailySerializer},
        refuses={**SIGNED_IN, 403: "FORBIDDEN", 404: "NOT_FOUND"},
    )
    def play(self, request: Request, game: str) -> Response:
        """Play at its `table`. Asked again on the same day, it names the same one."""
        kind = playing.daily_game(game)
        day = playing.sit_down(user=self.user, game=kind).attempt.day
        return Response(daily_body(daily_for(self.user.pk, kind, day.date)))
