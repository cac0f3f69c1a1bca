"""Keeps a contract's clients from the tables whose rules the contract has no words for."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.db.models import Q

from core.refusals import Forbidden
from lobby.catalog import Listing


@dataclass(frozen=True)
class ContractRules:
    game: Listing
    #: The options that the contract has. It plays every other at its default.
    known: tuple[str, ...] = ()

    def _fixed(self) -> dict[str, str | bool]:
        return {name: choices[0] for name, choices in self.game.options.items() if name not in self.known}

    def tables(self) -> Q:
        """A stored table lacks the options that were added since it was made."""
        return Q(
            *(
                Q(**{f"options__{name}": default}) | Q(**{f"options__{name}__isnull": True})
                for name, default in self._fixed().items()
            ),
            organised=False,
        )

    def objection(self, options: Mapping[str, str | bool]) -> Forbidden | None:
        beyond = [name for name, default in self._fixed().items() if options.get(name, default) != default]
        if not beyond:
            return None
        message = "This table has rules that this API lacks: %(options)s. Play it on its page, or through /api/tables."
        return Forbidden("FORBIDDEN", message, options=", ".join(beyond))

    def check(self, options: Mapping[str, str | bool]) -> None:
        if refusal := self.objection(options):
            raise refusal
