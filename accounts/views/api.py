from typing import Any

from django.contrib.auth import authenticate
from django.contrib.auth.models import update_last_login
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts import bot_accounts, id_tokens, serializers, services, statistics, tokens
from accounts.models import User
from accounts.views.players import player_named
from accounts.views.signed_in import SignedInViewSet
from core.callers import address_of
from core.error_responses import refusals
from core.openapi import SIGNED_IN, describe
from core.refusals import NotFound, Unauthenticated
from core.serializers import validated

_PASSWORD = "Tr1cks&Trumps"
_REGISTRATION = {"username": "north", "email": "north@example.org", "password": _PASSWORD, "displayName": "North"}
_CREDENTIALS = {"usernameOrEmail": "north", "password": _PASSWORD}
_PLAYER = {
    "username": "north",
    "displayName": "North",
    "ratings": {"quarto": {"points": 1079, "games": 1, "provisional": True}},
}
_REFRESH = OpenApiExample("A refresh token", {"refreshToken": "eyJhbGciOiJIUzI1NiJ9…"}, request_only=True)

# With no authentication at all, so that the expired token of a client that always sends one does no harm.
_OPEN: dict[str, Any] = {"detail": False, "methods": ["post"], "authentication_classes": [], "permission_classes": []}


def _signed_in(user: User) -> Response:
    update_last_login(User, user)
    return Response(serializers.SignedInSerializer({"tokens": tokens.issue(user), "user": user}).data)


def _public(player: User) -> Response:
    body = {
        "username": player.username,
        "displayName": player.display_name,
        **({"botAccount": True} if player.bot_account else {}),
        "ratings": {rating.game: rating for rating in player.ratings.filter(played__gt=0)},
    }
    return Response(serializers.PublicPlayerSerializer(body).data)


def _rung_body(rung: bot_accounts.Rung) -> dict[str, Any]:
    rating = rung.rating
    return {
        "points": rung.points,
        "place": rung.place,
        "house": rung.level or None,
        "username": rating and rating.user.username,
        "displayName": rating and rating.user.display_name,
        "games": rating.played if rating else 0,
        "provisional": bool(rating and rating.provisional),
    }


@extend_schema(tags=["Accounts"])
class AuthViewSet(SignedInViewSet):
    @extend_schema(
        summary="Make an account",
        request=serializers.RegistrationSerializer,
        responses={201: serializers.RegisteredSerializer, **refusals()},
        examples=[OpenApiExample("A new player", _REGISTRATION, request_only=True)],
    )
    @action(**_OPEN)
    def register(self, request: Request) -> Response:
        """A username or e-mail address that is taken, in any letter case, is an `INVALID_REQUEST`."""
        body = validated(serializers.RegistrationSerializer, request)
        display_name = body.pop("displayName")
        user = services.register(**body, display_name=display_name, address=address_of(request))
        return Response(serializers.RegisteredSerializer(user).data, status=201)

    @extend_schema(
        summary="Sign in",
        request=serializers.CredentialsSerializer,
        responses={200: serializers.SignedInSerializer, **refusals(401, 403)},
        examples=[OpenApiExample("By username", _CREDENTIALS, request_only=True)],
    )
    @action(**_OPEN)
    def login(self, request: Request) -> Response:
        """A wrong name or password is `INVALID_CREDENTIALS`. A banned user gets `FORBIDDEN`, with the reason."""
        body = validated(serializers.CredentialsSerializer, request)
        user = authenticate(request, username=body["usernameOrEmail"], password=body["password"])
        if not isinstance(user, User):
            raise Unauthenticated("INVALID_CREDENTIALS", "The name or the password is wrong.")
        return _signed_in(user)

    @describe(
        "Sign in with the provider's ID token",
        takes=serializers.IdTokenSerializer,
        example={"idToken": "eyJhbGciOiJSUzI1NiJ9…"},
        gives={200: serializers.SignedInSerializer},
        refuses={**SIGNED_IN, 403: "FORBIDDEN", 404: "USER_NOT_FOUND NOT_FOUND"},
    )
    @action(**_OPEN)
    def oidc(self, request: Request) -> Response:
        """Its signature, issuer, audience and expiry are checked. A site with no provider answers `NOT_FOUND`."""
        body = validated(serializers.IdTokenSerializer, request)
        username, address = body.get("username", ""), address_of(request)
        return _signed_in(id_tokens.holder_of(body["idToken"], username=username, address=address))

    @describe(
        "Declare your account a bot's",
        gives={200: serializers.PublicPlayerSerializer},
        refuses={**SIGNED_IN, 403: "FORBIDDEN", 409: "ALREADY_PLAYED"},
    )
    @action(detail=False, methods=["post"])
    def bot(self, request: Request) -> Response:
        """Before its first game, and for good."""
        bot_accounts.declare(self.user)
        return _public(self.user)

    @extend_schema(
        summary="Trade a refresh token for new tokens",
        request=serializers.RefreshTokenSerializer,
        responses={200: serializers.TokensSerializer, **refusals(401)},
        examples=[_REFRESH],
    )
    @action(**_OPEN)
    def refresh(self, request: Request) -> Response:
        """A refresh token lasts 7 days and works once. After that it is `REFRESH_TOKEN_INVALID`."""
        fresh = tokens.rotate(validated(serializers.RefreshTokenSerializer, request)["refreshToken"])
        return Response(serializers.TokensSerializer({"tokens": fresh}).data)

    @extend_schema(
        summary="Sign out",
        request=serializers.RefreshTokenSerializer,
        responses={204: None, **refusals(401)},
        examples=[_REFRESH],
    )
    @action(detail=False, methods=["post"])
    def logout(self, request: Request) -> Response:
        """Spends the refresh token. The access token lasts out its 15 minutes."""
        tokens.revoke(validated(serializers.RefreshTokenSerializer, request)["refreshToken"], user=self.user)
        return Response(status=204)


@extend_schema(tags=["Accounts"])
class PlayerViewSet(SignedInViewSet):
    lookup_field = "username"
    lookup_value_regex = "[^/]+"
    # As open as the profile page that shows the same.
    authentication_classes = []
    permission_classes = []

    @describe(
        "Look up a player's ratings",
        parameters=[OpenApiParameter("username", str, OpenApiParameter.PATH, description="In any letter case.")],
        gives={200: serializers.PublicPlayerSerializer},
        examples=[OpenApiExample("A player", _PLAYER, response_only=True)],
        refuses={404: "USER_NOT_FOUND"},
    )
    def retrieve(self, request: Request, username: str) -> Response:
        return _public(player_named(username))


@extend_schema(tags=["Accounts"])
class LadderViewSet(SignedInViewSet):
    lookup_field = "game"
    lookup_value_regex = "[^/]+"
    authentication_classes = []
    permission_classes = []

    @describe(
        "See a game's ladder of bots",
        parameters=[OpenApiParameter("game", str, OpenApiParameter.PATH, description="Such as `euchre`.")],
        gives={200: serializers.LadderSerializer},
        refuses={404: "GAME_NOT_FOUND"},
    )
    def retrieve(self, request: Request, game: str) -> Response:
        game, games = game.strip().lower(), statistics.game_titles()
        if game not in games:
            raise NotFound("GAME_NOT_FOUND", "Choose one of these games: %(game)s.", game=", ".join(games))
        return Response({"game": game, "ladder": [_rung_body(rung) for rung in bot_accounts.ladder(game)]})
