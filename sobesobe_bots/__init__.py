"""For the authors of bots: a client of the table API, and each game as an environment. Neither needs Django set up."""

from sobesobe_bots.client import Client, Refused, SiteDown
from sobesobe_bots.tables import Result, Seat, Table, Tournament

__all__ = ["Client", "Refused", "Result", "Seat", "SiteDown", "Table", "Tournament"]
