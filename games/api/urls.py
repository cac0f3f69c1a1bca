from django.urls import URLPattern, path
from rest_framework.routers import SimpleRouter

from games.api.views import TableViewSet

router = SimpleRouter(trailing_slash=False)
router.register("tables", TableViewSet, "api-table")

urlpatterns = [
    # Not the router's `list`, which the schema would describe as a bare array.
    path("tables", TableViewSet.as_view({"get": "open_tables", "post": "create"}), name="api-tables"),
    *(route for route in router.urls if isinstance(route, URLPattern) and route.name != "api-table-list"),
]
