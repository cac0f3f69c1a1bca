from collections.abc import Iterable, Iterator

from allauth.account import urls as account_urls
from allauth.socialaccount import urls as provider_urls
from allauth.socialaccount.providers.openid_connect import views as openid
from django.urls import URLPattern, URLResolver, include, path
from rest_framework.routers import SimpleRouter

from accounts.adapters import allauth_page
from accounts.views import api, devices, own, players, tokens

_router = SimpleRouter(trailing_slash=False)
_router.register("auth", api.AuthViewSet, basename="auth")
_router.register("players", api.PlayerViewSet, basename="player")
_router.register("ladders", api.LadderViewSet, basename="ladder")


def _allauth(patterns: Iterable[URLPattern]) -> Iterator[URLPattern]:
    """Without its routes for codes, which are off, or for addresses, which drop one that is not verified."""
    for route in patterns:
        if not str(route.name).endswith("_code") and "email" not in str(route.name):
            yield URLPattern(route.pattern, allauth_page(route.callback), route.default_args, route.name)


_openid = [
    path("<slug:provider_id>/login/", openid.login, name="openid_connect_login"),
    path("<slug:provider_id>/login/callback/", openid.callback, name="openid_connect_callback"),
]

urlpatterns: list[URLPattern | URLResolver] = [
    path("api/", include(_router.urls)),
    path("accounts/", include(list(_allauth(account_urls.urlpatterns)))),
    path("accounts/providers/", include(list(_allauth(provider_urls.urlpatterns)))),
    path("accounts/oidc/", include(list(_allauth(_openid)))),
    path("api/auth/tokens", tokens.TokenViewSet.as_view({"get": "list", "post": "create"})),
    path("api/auth/tokens/<int:pk>", tokens.TokenViewSet.as_view({"delete": "destroy"})),
    path("accounts/", own.account_settings, name="account_settings"),
    path("accounts/email/", own.email, name="account_email"),
    path("accounts/verify/", own.send_verification, name="account_send_verification"),
    path("accounts/verify/<str:token>/", own.verify, name="account_verify"),
    path("accounts/tokens/", own.programs, name="account_programs"),
    path("accounts/tokens/revoke/", own.revoke_token, name="account_revoke_token"),
    path("accounts/bot/", own.declare_bot, name="account_declare_bot"),
    path("accounts/data/", own.download, name="account_download"),
    path("accounts/delete/", own.delete, name="account_delete"),
    path("accounts/device/", devices.leave, name="device_leave"),
    path("accounts/device/arrive/", devices.arrive, name="device_arrive"),
    path("leaderboards/", players.leaderboards, name="leaderboards"),
    path("leaderboards/bots/", players.ladders, name="ladders"),
    path("players/<str:username>/", players.profile, name="profile"),
    path("players/<str:username>/block/", players.set_block, {"blocked": True}, name="block"),
    path("players/<str:username>/unblock/", players.set_block, {"blocked": False}, name="unblock"),
]
