"""`{% load visitor %}`: what every page tells its stylesheets and scripts."""

from django import template
from django.conf import settings
from django.utils.safestring import SafeString

from accounts.preferences import preferences_of

register = template.Library()

_FOR_THE_BROWSER = ("play_forced", "tap_twice", "four_colours", "local_letters")


@register.simple_tag
def preference_attributes(user: object) -> SafeString:
    """One such as `data-tap-twice` for each switch that is on."""
    chosen = preferences_of(user)
    return SafeString("".join(f" data-{name.replace('_', '-')}" for name in _FOR_THE_BROWSER if getattr(chosen, name)))


@register.simple_tag
def token_cookie() -> str:
    return settings.CSRF_COOKIE_NAME
