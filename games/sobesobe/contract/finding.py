"""The games that the contract knows of. One that was cancelled before its start is gone."""

from uuid import UUID

from django.db.models import Q

from games.sobesobe.game import GAME
from lobby.contract_rules import ContractRules
from lobby.finding import no_such_table, table_by_id
from lobby.models import Status, Table, TableQuerySet

CONTRACT_RULES = ContractRules(GAME, known=("ruleset",))
_CANCELLED = Q(status=Status.ABANDONED, played=None)


def games_for(user_id: int) -> TableQuerySet:
    tables = Table.objects.visible_to(user_id).filter(CONTRACT_RULES.tables(), game=GAME.name)
    return tables.exclude(_CANCELLED).order_by("-id")


def find_game(game_id: str | UUID, user_id: int) -> Table:
    table = table_by_id(GAME.name, user_id=user_id, uuid=str(game_id).strip())
    if table.status == Status.ABANDONED and not hasattr(table, "played"):
        raise no_such_table()
    return table
