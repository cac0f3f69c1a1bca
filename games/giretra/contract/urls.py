from django.urls import include, path

from games.giretra.contract import serializers as shapes
from games.giretra.contract.views import Notifications, Sessions, notification

_NOTIFICATIONS = [
    ("deal-started", "Hear that a deal starts", shapes.GiretraMatchNews),
    ("negotiation-completed", "Hear how the negotiation ended", shapes.GiretraNegotiationNews),
    ("card-played", "Hear of a card", shapes.GiretraCardPlayed),
    ("trick-completed", "Hear who took a trick", shapes.GiretraTrickCompleted),
    ("deal-ended", "Hear a deal's score", shapes.GiretraDealEnded),
    ("match-ended", "Hear that the match is over", shapes.GiretraMatchNews),
]

_in_session = [
    path("choose-cut", Sessions.as_view({"post": "choose_cut"})),
    path("choose-negotiation-action", Sessions.as_view({"post": "choose_bid"})),
    path("choose-card", Sessions.as_view({"post": "choose_card"})),
    *(path(f"notify/{name}", notification(name, summary, shape)) for name, summary, shape in _NOTIFICATIONS),
    path("notify/<name>", Notifications.as_view({"post": "hear"})),
]

urlpatterns = [
    path("sessions", Sessions.as_view({"post": "create"})),
    path("sessions/<sessionId>", Sessions.as_view({"delete": "destroy"})),
    path("sessions/<sessionId>/", include(_in_session)),
]
