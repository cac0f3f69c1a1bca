from django.urls import path

from games.euchre.contract import views
from games.euchre.contract.dialects import Dialect

_ROUTES = {
    "session": views.SessionView,
    "game": views.GameView,
    "deal": views.DealView,
    "bid": views.BidView,
    "swap": views.SwapView,
    "defense": views.DefenseView,
    "trick": views.TrickView,
    "play": views.PlayView,
}

urlpatterns = [
    *(path(f"euchre/{route}", view.as_view()) for route, view in _ROUTES.items()),
    # The schema describes each route once.
    *(
        path(f"euchre/{dialect}/{route}", view.as_view(dialect=dialect, schema=None))
        for dialect in Dialect
        for route, view in _ROUTES.items()
    ),
]
