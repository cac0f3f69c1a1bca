"""Who is at the other end. `sobesobe_site.asgi` has already put the real caller in place of a trusted proxy."""

from collections.abc import Mapping
from ipaddress import IPv6Address, ip_address, ip_network
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest
from django.utils.crypto import constant_time_compare

Scope = Mapping[str, Any]


def address_of(caller: HttpRequest | Scope) -> str:
    """The key that limits count by. An IPv6 subscriber has a whole /64 to choose from, so that counts as one."""
    host = (caller.get("client") or [""])[0] if isinstance(caller, Mapping) else caller.META.get("REMOTE_ADDR", "")
    try:
        address = ip_address(host)
    except ValueError:
        return str(host)
    if isinstance(address, IPv6Address):
        return str(address.ipv4_mapped or ip_network((int(address), 64), strict=False))
    return str(address)


def bears_key(request: HttpRequest, key: str) -> bool:
    scheme, _, offered = request.headers.get("Authorization", "").partition(" ")
    return bool(key) and scheme.lower() == "bearer" and constant_time_compare(offered.strip(), key)


def header(scope: Scope, name: bytes) -> str:
    return ", ".join(value.decode("latin-1") for key, value in scope["headers"] if key == name)


def is_same_origin(scope: Scope) -> bool:
    """Whether a cookie may count. Browsers send `Origin` with every socket; other clients hold no stranger's cookie."""
    origin = header(scope, b"origin").lower()
    try:
        return not origin or origin == settings.SITE_URL or urlsplit(origin).netloc == header(scope, b"host").lower()
    except ValueError:
        return False
