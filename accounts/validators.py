"""What a name, a picture and a password must look like, at every door."""

import unicodedata

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator, URLValidator
from django.utils.translation import gettext_lazy as _

from core.text import normalised

USERNAME = [RegexValidator(r"\A[A-Za-z0-9_]{3,20}\Z", _("Use 3 to 20 letters, digits or underscores."))]

validate_avatar_url = URLValidator(["https"], message=_("Give an address that starts with https://."))

# They turn the text after them around, the page's own included.
_DIRECTION_CONTROLS = {"LRE", "RLE", "LRO", "RLO", "PDF", "LRI", "RLI", "FSI", "PDI"}


def validate_display_name(name: str) -> None:
    categories = {unicodedata.category(letter) for letter in name}
    if categories & {"Cc", "Zl", "Zp"} or _DIRECTION_CONTROLS & set(map(unicodedata.bidirectional, name)):
        raise ValidationError(_("A name is one line, with no control characters."))
    if categories <= {"Cf", "Zs", "Mn"}:
        raise ValidationError(_("A name needs at least one character that can be seen."))


class PasswordRule:
    def validate(self, password: str, user: object = None) -> None:
        password = normalised(password)
        kinds = (str.isupper, str.islower, str.isdigit, lambda letter: not letter.isalnum())
        if len(password) < 8 or not all(any(map(kind, password)) for kind in kinds):
            raise ValidationError(self.get_help_text(), code="password_too_weak")

    def get_help_text(self) -> str:
        return str(_("Use at least 8 characters, with a capital, a small letter, a digit and a symbol."))
