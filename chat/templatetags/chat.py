from typing import Any

from django import template

from chat.lines import ChatLine
from chat.panel import draw_lines, form_context

register = template.Library()


@register.inclusion_tag("chat/panel.html", takes_context=True)
def chat_panel(context: template.Context, code: str, lines: tuple[ChatLine, ...], can_write: bool) -> dict[str, Any]:
    """`{% chat_panel table.code snapshot.chat seated %}`, outside any form."""
    drawn = draw_lines(code, lines, context["request"].user.pk)
    return {**form_context(code), "drawn": drawn, "can_write": can_write}
