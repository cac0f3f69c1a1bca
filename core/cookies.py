"""Our cookies have names of our own, because a browser shares a host's cookies between all its ports."""

from django.conf import settings


def old_names() -> dict[str, str]:
    """By each cookie's name, the one that it had in release 0.1.0 and that any other Django site uses too."""
    return {settings.SESSION_COOKIE_NAME: "sessionid", settings.CSRF_COOKIE_NAME: "csrftoken"}


def under_our_names(cookies: dict[str, str]) -> dict[str, str]:
    return {name: cookies[old] for name, old in old_names().items() if old in cookies} | cookies
