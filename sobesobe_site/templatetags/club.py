"""`{% load club %}`: the operator's choices. Not a context processor, as error pages and mail have no request."""

from django import template
from django.conf import settings

register = template.Library()


@register.simple_tag
def site_name() -> str:
    return settings.SITE_NAME


@register.simple_tag
def contact_url() -> str:
    return settings.CONTACT_URL


@register.simple_tag
def sign_up_is_open() -> bool:
    return settings.SIGN_UP


@register.simple_tag
def guests_may_play() -> bool:
    return settings.GUESTS
