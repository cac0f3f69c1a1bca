"""A table's settings in words."""

from dataclasses import dataclass, replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from games.engine.rules import Options
from games.engine.series import length_of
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
    days, rest = divmod(seconds, 24 * 3600)
    if not rest:
        return ngettext("%(count)d day a turn", "%(count)d days a turn", days) % {"count": days}
    if seconds % 60:
        return ngettext("%(count)d second a turn", "%(count)d seconds a turn", seconds) % {"count": seconds}
    return ngettext("%(count)d minute a turn", "%(count)d minutes a turn", seconds // 60) % {"count": seconds // 60}


@dataclass(frozen=True, slots=True)
class RulesInForce:
    #: The name of the set, if they make one.
    name: str
    explanation: str
    #: Each switch that is on, and each choice that is not the default, with what it does.
    options: tuple[tuple[str, str], ...]
    #: Those of them that the name does not imply.
    beyond: tuple[str, ...] = ()
    is_set: bool = False

    @property
    def title(self) -> str:
        return _("Rules: %(name)s") % {"name": self.name} if self.is_set else self.name


def rules_in_force(game: GameType, options: Options) -> RulesInForce:
    if deals := length_of(options):
        return _in_series(game, options, deals)
    said = {}
    for name, value in game.with_defaults(options).items():
        words = option_label(game, name)
        if value is True:
            said[name] = str(words.label), str(words.explanation)
        elif value and value != game.options[name][0]:
            choice = _("%(option)s: %(choice)s") % {"option": words.label, "choice": words.choices.get(value, value)}
            said[name] = choice, str(words.explanation)
    lines = tuple(said.values())
    if named := game.set_of(options):
        return RulesInForce(str(named.label), str(named.explanation), lines, is_set=True)
    if named := game.set_of({name: value for name, value in options.items() if name not in game.length_options}):
        beyond = tuple(said[name][0] for name in game.length_options if name in said)
        return RulesInForce(str(named.label), str(named.explanation), lines, beyond, is_set=True)
    return RulesInForce(_("House rules") if game.option_sets else "", "", lines, tuple(line[0] for line in lines))


def _in_series(game: GameType, options: Options, deals: int) -> RulesInForce:
    """Whatever else would say how long the game is does not hold."""
    rules = rules_in_force(
        game, {name: options[name] for name in game.options.keys() - game.length_options if name in options}
    )
    length = ngettext("%(count)d deal", "%(count)d deals", deals) % {"count": deals}
    line = length, _("The game ends after so many deals, whatever the score.")
    return replace(rules, options=(line, *rules.options), beyond=(length, *rules.beyond))


def stakes(table: TableInfo) -> str:
    if table.seeded:
        return _("The host chose the deal")
    return _("Rated") if table.rated else _("Unrated")


def terms(game: GameType, table: TableInfo) -> list[str]:
    """What someone would want to know before sitting down."""
    said = [_("Public") if table.access == Access.PUBLIC else _("Private"), stakes(table), clock(table.turn_seconds)]
    rules = rules_in_force(game, table.options)
    return [*said, *filter(None, [rules.title]), *rules.beyond]
