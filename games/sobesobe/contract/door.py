"""What all of the contract's viewsets share."""

from typing import Any

from accounts.views.signed_in import SignedInViewSet
from core.refusals import Refusal
from games.runtime.snapshots import load_snapshot
from games.sobesobe.contract.finding import find_game
from games.sobesobe.contract.perspective import Perspective
from games.sobesobe.contract.spelling import write_detail
from lobby.models import Table


class SobeSobeViewSet(SignedInViewSet):
    def table(self, game_id: str) -> Table:
        return find_game(game_id, self.user.pk)

    def sight(self, table: Table) -> Perspective:
        return Perspective(load_snapshot(table.pk), self.user.pk)

    def error_body(self, refusal: Refusal) -> dict[str, Any]:
        return refusal.envelope(write_detail)
