from django.contrib import admin
from django.urls import URLPattern, URLResolver, include, path, re_path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView
from rest_framework.negotiation import DefaultContentNegotiation

from games.registry import game_types
from sobesobe_site import postman, views
from sobesobe_site.metrics import metrics

# The first game goes last: it takes any word for a game's id, so as to say that it is malformed.
_contracts = [urls for game in reversed(game_types()) if (urls := game.module("contract.urls"))]

api: list[URLPattern | URLResolver] = [
    path("schema", SpectacularAPIView.as_view(content_negotiation_class=DefaultContentNegotiation), name="schema"),
    path(
        "docs",
        SpectacularSwaggerSplitView.as_view(content_negotiation_class=DefaultContentNegotiation),
        name="api-docs",
    ),
    path("", include("games.api.urls")),
    path("", include("sobesobe_site.shared_routes")),
    *(path("", include(urls)) for urls in _contracts),
    path("", include("tournaments.api.urls")),
]

# The busiest first: a request is tried against each pattern in turn.
urlpatterns = [
    path("api/", include(api)),
    path("", include("games.pages.urls")),
    path("health", views.health, name="health"),
    path("metrics", metrics, name="metrics"),
    path("manifest.json", views.manifest, name="manifest"),
    path(postman.PATH, postman.collection),
    path("i18n/", include("django.conf.urls.i18n")),
    path("admin/", admin.site.urls),
    path("", include("accounts.urls")),
    path("", include("chat.urls")),
    path("", include("games.coach.urls")),
    path("", include("social.urls")),
    path("", include("tournaments.pages.urls")),
    re_path(r"^api/", views.no_such_route),
]

handler500 = views.server_error
