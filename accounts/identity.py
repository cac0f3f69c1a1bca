"""Who a connection belongs to. These read the database, so call them off the event loop."""

from django.conf import settings
from django.contrib import auth
from django.http import HttpRequest, parse_cookie

from accounts import tokens
from accounts.access import ban_on, banned
from accounts.admission import check_may_enter
from accounts.models import User
from accounts.sessions import SessionStore
from core.callers import Scope, header, is_same_origin
from core.cookies import under_our_names
from core.refusals import Forbidden

#: A browser can set no header on a socket but its subprotocols: `new WebSocket(url, ["bearer", token])`.
BEARER_PROTOCOL = "bearer"


def user_from_token(token: str) -> User:
    """For the protocols that carry a token in a field of their own, where clients may still write its scheme."""
    return tokens.bearer_of(token.strip().removeprefix("Bearer ").strip())


def user_from_header(authorization: str) -> User | None:
    """None for another scheme, such as the password of a proxy in front."""
    scheme, _space, token = authorization.strip().partition(" ")
    return tokens.bearer_of(token.strip()) if scheme.lower() == "bearer" else None


def offers_token(scope: Scope) -> bool:
    """Whether a socket's subprotocols carry one. A browser hangs up unless `BEARER_PROTOCOL` is then accepted."""
    return BEARER_PROTOCOL in (scope.get("subprotocols") or ())


def user_from_scope(scope: Scope) -> User | None:
    """As `caller_of`, for a door: a site that wants an account refuses whoever has none."""
    user = caller_of(scope)
    check_may_enter(user)
    return user


def caller_of(scope: Scope) -> User | None:
    """By the bearer header or subprotocol, else by the session cookie. A bad token or a banned user is refused."""
    if user := user_from_header(header(scope, b"authorization")):
        return user
    if offers_token(scope):
        if not is_same_origin(scope) and header(scope, b"origin") not in settings.CORS_ALLOWED_ORIGINS:
            raise Forbidden("FORBIDDEN", "This page's origin is not among the site's SOBESOBE_CORS_ORIGINS.")
        return tokens.bearer_of(next((word for word in scope["subprotocols"] if word != BEARER_PROTOCOL), ""))
    cookies = "; ".join(value.decode("latin-1") for name, value in scope["headers"] if name == b"cookie")
    key = under_our_names(parse_cookie(cookies)).get(settings.SESSION_COOKIE_NAME, "")
    return _user_from_session(key) if key.isalnum() and is_same_origin(scope) else None


def _user_from_session(key: str) -> User | None:
    request = HttpRequest()
    request.session = SessionStore(key)
    user = auth.get_user(request)
    if isinstance(user, User):
        return user
    if (user_id := request.session.get(auth.SESSION_KEY)) and (ban := ban_on(user_id)):
        raise banned(ban)
    return None
