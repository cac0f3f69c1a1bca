"""The chat panel of a table's page."""

from typing import Any

from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from chat.lines import ChatLine, seen_by
from chat.models import MAX_LENGTH

PHRASES = (_("Hello!"), _("Good luck!"), _("Well played!"), _("Oops!"), _("Thanks!"), _("Good game!"))


def draw_lines(code: str, lines: tuple[ChatLine, ...], user_id: int | None) -> SafeString:
    """What goes inside `#chat-lines`. It makes a query."""
    return render_to_string("chat/lines.html", {"code": code, "lines": seen_by(lines, user_id), "user_id": user_id})


def form_context(code: str) -> dict[str, Any]:
    return {"code": code, "phrases": PHRASES, "max_length": MAX_LENGTH}
