"""What makes a site its operator's own."""

from django.core.exceptions import ValidationError
from django.core.validators import EmailValidator

from sobesobe_site.settings.environment import read, switch


def _name(text: str) -> str:
    if len(text) > 40 or not text.isprintable():
        raise ValueError("give one line of 40 characters at most")
    return text


def _contact(text: str) -> str:
    if text.startswith(("https://", "http://")):
        return text
    try:
        EmailValidator(message="")(text)
    except ValidationError:
        raise ValueError("give an e-mail address, or the address of a page") from None
    return f"mailto:{text}"


SITE_NAME = read("SOBESOBE_NAME", _name, "SobeSobe")
CONTACT_URL = read("SOBESOBE_CONTACT", _contact, "")
SIGN_UP = read("SOBESOBE_SIGN_UP", switch, True)
GUESTS = read("SOBESOBE_GUESTS", switch, True)
