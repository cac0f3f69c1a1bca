"""Ids are matched as any word, so that a malformed one gets the contract's 404 and not the router's."""

from django.urls import path, re_path

from games.sobesobe.contract.lobby import GameViewSet
from games.sobesobe.contract.profiles import UserViewSet
from games.sobesobe.contract.rounds import RoundViewSet

urlpatterns = [
    path("auth/user", UserViewSet.as_view({"get": "own"})),
    path("users/<userId>", UserViewSet.as_view({"get": "retrieve", "put": "update"})),
    path("users/<userId>/statistics", UserViewSet.as_view({"get": "statistics"})),
    *(path(f"games/<gameId>/{name}", GameViewSet.as_view({"get": name})) for name in ("state", "scores")),
    *(
        path(f"games/<gameId>/{name}", GameViewSet.as_view({"post": name}))
        for name in ("join", "leave", "start", "abandon")
    ),
    *(
        path(f"games/<gameId>/rounds/current/{name}", RoundViewSet.as_view({"post": name.replace("-", "_")}))
        for name in ("look", "trump", "play-decision", "exchange-cards", "play-card")
    ),
    re_path(
        r"^games/(?P<gameId>[^/]+)/rounds/(?!current(?:/|$))",
        RoundViewSet.as_view({"get": "other_round", "post": "other_round"}),
    ),
]
