"""Signing in: passwords, tokens, mail and OpenID Connect."""

from datetime import timedelta
from email.utils import formataddr
from typing import Any

from django.core.exceptions import ImproperlyConfigured

from sobesobe_site.settings.club import SITE_NAME
from sobesobe_site.settings.environment import env, read
from sobesobe_site.settings.play import RATE_LIMITS
from sobesobe_site.settings.web import SITE_URL


def _mail_server(url: str) -> dict[str, Any]:
    if url.partition(":")[0] not in {"smtp", "smtp+tls", "smtp+ssl"}:
        raise ValueError("give an address such as smtp+tls://user:password@mail.example.org:587")
    if not SITE_URL:
        # A reset link would otherwise lead to whatever host its request named.
        raise ValueError("set SOBESOBE_URL too, for the links in the mail")
    return dict(env.email_url_config(url))


def _providers(issuer: str) -> list[dict[str, Any]]:
    if not issuer.startswith(("https://", "http://")):
        raise ValueError("give the provider's address, such as https://id.example.org/realms/main")
    if not (client_id := read("SOBESOBE_OIDC_CLIENT_ID", str, "")):
        raise ImproperlyConfigured("SOBESOBE_OIDC_ISSUER needs SOBESOBE_OIDC_CLIENT_ID too")
    return [
        {
            "provider_id": "provider",
            "name": read("SOBESOBE_OIDC_NAME", str, "OpenID Connect"),
            "client_id": client_id,
            "secret": read("SOBESOBE_OIDC_CLIENT_SECRET", str, ""),
            "settings": {"server_url": issuer.rstrip("/"), "oauth_pkce_enabled": True},
        }
    ]


ACCOUNT_APPS = [
    "chat.reports",
    "sobesobe_site.staff.apps.StaffConfig",
    "allauth",
    "allauth.account",
    "allauth.socialaccount",
    "allauth.socialaccount.providers.openid_connect",
    "rest_framework_simplejwt.token_blacklist",
]
ACCOUNT_MIDDLEWARE = ["allauth.account.middleware.AccountMiddleware", "accounts.middleware.VisitorMiddleware"]

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["accounts.backends.Backend"]
AUTH_PASSWORD_VALIDATORS = [{"NAME": "accounts.validators.PasswordRule"}]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "/"
SESSION_COOKIE_NAME = "sobesobe_session"
CSRF_COOKIE_NAME = "sobesobe_csrftoken"
# Also how long a guest lasts without playing.
SESSION_COOKIE_AGE = 30 * 24 * 3600

SIMPLE_JWT = {
    "ACCESS_TOKEN_LIFETIME": timedelta(minutes=15),
    "REFRESH_TOKEN_LIFETIME": timedelta(days=7),
    "LEEWAY": timedelta(seconds=10),  # another server's clock may be ahead, and its fresh token from the future
}

ACCOUNT_ADAPTER = "accounts.adapters.AccountAdapter"
ACCOUNT_LOGIN_METHODS = {"username", "email"}
ACCOUNT_SIGNUP_FIELDS = ["username*", "email*", "password1*"]
ACCOUNT_USERNAME_VALIDATORS = "accounts.validators.USERNAME"
ACCOUNT_SESSION_REMEMBER = True
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_EMAIL_SUBJECT_PREFIX = f"[{SITE_NAME}] "
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
ACCOUNT_REAUTHENTICATION_REQUIRED = True
ACCOUNT_REAUTHENTICATION_METHODS = {"password"}
# Sign-ins and sign-ups are counted in `core.limits`, together with the API's.
ACCOUNT_RATE_LIMITS = RATE_LIMITS and {"login": None, "login_failed": None, "signup": None}

# A username is public and for good, so a newcomer chooses it rather than have the provider's.
SOCIALACCOUNT_AUTO_SIGNUP = False
_openid: list[dict[str, Any]] = read("SOBESOBE_OIDC_ISSUER", _providers, [])
SOCIALACCOUNT_PROVIDERS = {"openid_connect": {"APPS": _openid}}

_mail: dict[str, Any] = read("SOBESOBE_EMAIL_URL", _mail_server, {})
EMAIL_BACKEND = f"django.core.mail.backends.{'smtp' if _mail else 'console'}.EmailBackend"
EMAIL_HOST = _mail.get("EMAIL_HOST") or "localhost"
EMAIL_PORT = _mail.get("EMAIL_PORT") or (465 if _mail.get("EMAIL_USE_SSL") else 25)
EMAIL_HOST_USER = _mail.get("EMAIL_HOST_USER") or ""
EMAIL_HOST_PASSWORD = _mail.get("EMAIL_HOST_PASSWORD") or ""
EMAIL_USE_TLS = _mail.get("EMAIL_USE_TLS", False)
EMAIL_USE_SSL = _mail.get("EMAIL_USE_SSL", False)
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = read("SOBESOBE_EMAIL_FROM", str, formataddr((SITE_NAME, "sobesobe@localhost")))
