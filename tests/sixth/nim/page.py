from django.utils.translation import gettext as _

from games.pages.board import Board, Choice, Fact, LogLine, Place
from games.pages.page import Page
from tests.sixth.nim.rules import TAKES


class NimPage(Page):
    def board(self, sight):
        return Board(
            places=[Place(), Place()],
            facts=[Fact(_("Sticks"), str(sight.view.sticks))],
            choices=[Choice(sight.move(take), str(take.sticks)) for take in TAKES.values()],
        )

    def line(self, event, names):
        return LogLine(_("%(name)s takes %(sticks)s.") % {"name": names[event.seat], "sticks": event.sticks})


PAGE = NimPage()
