from django.urls import path

from tournaments.api.views import DailyViewSet, TournamentViewSet

_VERBS = ("join", "leave", "partner", "start", "pause", "resume", "next", "remove", "end")

urlpatterns = [
    path("tournaments", TournamentViewSet.as_view({"post": "create"})),
    path("tournaments/<str:code>", TournamentViewSet.as_view({"get": "retrieve"})),
    *(path(f"tournaments/<str:code>/{verb}", TournamentViewSet.as_view({"post": verb})) for verb in _VERBS),
    path("tournaments/<str:code>/rounds/<int:number>", TournamentViewSet.as_view({"get": "round"})),
    path("daily/<str:game>", DailyViewSet.as_view({"get": "retrieve"})),
    path("daily/<str:game>/play", DailyViewSet.as_view({"post": "play"})),
]
