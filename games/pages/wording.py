"""A table's settings in words."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from games.registry import GameType, OptionLabel
from lobby.feed import TableInfo
from lobby.models import Access

LEVELS = {
    "random": gettext_lazy("Random"),
    "easy": gettext_lazy("Easy"),
    "normal": gettext_lazy("Normal"),
    "hard": gettext_lazy("Hard"),
}


def levels(game: GameType) -> list[tuple[str, str]]:
    return [(level, name or str(LEVELS.get(level, level))) for level, name in game.levels().items()]


def option_label(game: GameType, name: str) -> OptionLabel:
    return game.option_labels.get(name, OptionLabel(name))


def clock(seconds: int) -> str:
    if not seconds:
        return _("No clock")
    if seconds % 60:
        return ngettext("%(count)d second a turn", "%(count)d seconds a turn", seconds) % {"count": seconds}
    return ngettext("%(count)d minute a turn", "%(count)d minutes a turn", seconds // 60) % {"count": seconds // 60}


def terms(game: GameType, table: TableInfo) -> list[str]:
    """What someone would want to know before sitting down."""
    said = [_("Public") if table.access == Access.PUBLIC else _("Private"), clock(table.turn_seconds)]
    for name, value in table.options.items():
        words = option_label(game, name)
        if value is True:
            said.append(str(words.label))
        elif value:
            choice = words.choices.get(value, value)
            said.append(_("%(option)s: %(choice)s") % {"option": words.label, "choice": choice})
    return said
