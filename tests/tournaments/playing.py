"""A night on a real server, and its standings as the games' logs alone give them."""

import json
from collections import Counter, defaultdict

from games.engine.chance import RecordedChance
from games.euchre.rules import RULES
from sobesobe_bots import Client
from sobesobe_bots.playing import Contestant
from tests.support.stores import database_of


def make_tournament(organiser, players=(), **body):
    body = {"game": "euchre", "name": "Thursday night", "rounds": 2, "breakSeconds": 0} | body
    code = organiser.ok("POST", "/api/tournaments", body)["code"]
    for player in players:
        player.ok("POST", f"/api/tournaments/{code}/join")
    return code


def play_night(url, token, code, rng):
    """Never alone, so that every table waits for each of its players."""
    with Client(url, token) as client:
        contestant = Contestant(client, lambda view, legal: rng.choice([one for one in legal if "alone" not in one]))
        for tournament in contestant.rounds(code):
            contestant.play(tournament.table)


def euchre_tables(server, code):
    """By round, each table's names, shuffles and points for each deal. It reads nothing that the scoring wrote."""
    rounds = defaultdict(list)
    with database_of(server) as database:
        tables = database.execute(
            "SELECT r.number, t.id, t.options FROM tournaments_tournament n"
            " JOIN tournaments_round r ON r.tournament_id = n.id JOIN tournaments_sitting s ON s.round_id = r.id"
            f" JOIN lobby_table t ON t.id = s.table_id WHERE n.code = '{code}'"
        )
        for number, table, options in tables.fetchall():
            names = database.execute(
                "SELECT u.display_name FROM lobby_seat s JOIN accounts_user u ON u.id = s.user_id"
                f" WHERE s.table_id = {table} ORDER BY s.position"
            ).fetchall()
            entries = database.execute(
                f"SELECT kind, seat, action, draws FROM games_move WHERE game_id = {table} ORDER BY seq"
            )
            rounds[number].append(([name for (name,) in names], *_replayed(_json(options), entries.fetchall())))
    return rounds


def _json(stored):
    return json.loads(stored) if isinstance(stored, str) else stored


def _replayed(options, entries):
    shuffles = [_json(draws) for *_, draws in entries if draws]
    state, _ = RULES.start(4, options, RecordedChance(shuffles[0]))
    for kind, seat, action, draws in entries:
        if kind in {"play", "timeout", "stand-in"}:
            state, _ = RULES.apply(state, seat, RULES.parse(action), RecordedChance(_json(draws) or []))
    return shuffles, [row.points for row in state.sheet]


def matchpoints_from(rounds):
    totals = Counter()
    for tables in rounds.values():
        for names, _, deals in tables:
            for other_names, _, other_deals in tables:
                for own, other in zip(deals, other_deals, strict=True) if other_names is not names else ():
                    lead = own[0] - own[1] - other[0] + other[1]
                    for seat, name in enumerate(names):
                        totals[name] += 0.5 if lead == 0 else (lead > 0) == (seat % 2 == 0)
    return totals
