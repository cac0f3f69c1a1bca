"""People and tables on the real server, for the rows of routes.txt to name."""

import json
from contextlib import ExitStack, closing
from types import SimpleNamespace
from uuid import UUID

import httpx

from games.engine.cards import Card
from games.pages.faces import card_name
from games.sobesobe.contract.spelling import write_card
from tests.site.routes import NAMED
from tests.support.clients import PASSWORD
from tests.support.stores import database_of, eventually
from tests.tournaments.playing import make_tournament

CSRF = "x" * 32

#: Each table's game, its seats, and how far it has come. With `private_` before its name, the host sits there alone.
_TABLES = {
    "waiting": ("sobesobe", 4, "waiting"),
    "lobby": ("uno", 4, "waiting"),
    "duel": ("quarto", 2, "alone"),
    "finished": ("quarto", 2, "finished"),
    "sobesobe": ("sobesobe", 2, "playing"),
    "uno": ("uno", 2, "playing"),
    "euchre": ("euchre", 4, "playing"),
    "giretra": ("giretra", 4, "playing"),
}
#: The host's tournaments, which the player has joined: one that waits, and one that is over.
_NIGHTS = ("night", "past_night")


class Scene(ExitStack):
    def __init__(self, server):
        super().__init__()
        self.server, self.tables, self.nights = server, {}, {}
        self.database = self.enter_context(database_of(server))
        self.http = self.enter_context(httpx.Client(base_url=server.url, trust_env=False, verify=False, timeout=60))
        self.extras = [self.enter_context(closing(server.person())) for _ in range(3)]
        self.people = {role: self._member(role) for role in ("host", "spectator", "player", "banned")}
        self.people["stranger"] = SimpleNamespace(token="", session="")
        self.database.execute(
            "INSERT INTO accounts_sanction (user_id, author_id, kind, reason, created_at) SELECT id, id, 'ban', 'Spam',"
            f" date_joined FROM accounts_user WHERE username = '{self.people['banned'].username}'"
        )

    def __getitem__(self, name):
        if name in _NIGHTS:
            return self.nights.get(name) or self.nights.setdefault(name, self._night(name))
        if name not in self.people and name not in self.tables:
            self.tables[name] = self._room() if name == "room" else self._table(name)
        return self.people.get(name) or self.tables[name]

    def fill(self, text):
        return NAMED.sub(lambda named: str(getattr(self[named[1]], named[2])), text)

    def headers(self, role):
        """Both kinds of credentials: each door must heed its own, and ignore the other."""
        caller = self[role]
        headers = {"Cookie": f"csrftoken={CSRF}", "X-CSRFToken": CSRF, "Origin": self.server.url}
        if caller.token:
            headers["Cookie"] += f"; sessionid={caller.session}"
            headers["Authorization"] = f"Bearer {caller.token}"
        return headers

    def request(self, role, method, path, **content):
        headers = self.headers(role) | content.pop("headers", {})
        response = self.http.request(method, path, headers=headers, **content)
        if role not in {"stranger", "banned"} and 'sessionid=""' in response.headers.get("Set-Cookie", ""):
            self._sign_in(self[role])
        return response

    def changed_tables(self, names):
        """Those that are no longer as they were made. They are made afresh when they are next named."""
        made = {name: self.tables[name] for name in names if name in self.tables}
        changed = [name for name, table in made.items() if self._progress(table.code) != table.progress]
        for name in changed:
            del self.tables[name]
        return changed

    def _member(self, role):
        person = self.enter_context(closing(self.server.person(role)))
        credentials = {"usernameOrEmail": person.username, "password": PASSWORD}
        person.refresh_token = person.ok("POST", "/api/auth/login", credentials)["refreshToken"]
        self._sign_in(person)
        return person

    def _sign_in(self, person):
        form = {"login": person.username, "password": PASSWORD, "csrfmiddlewaretoken": CSRF}
        answer = self.http.post("/accounts/login/", data=form, headers={"Cookie": f"csrftoken={CSRF}"})
        person.session = answer.cookies["sessionid"]

    def _night(self, name):
        host, players = self["host"], [self["player"], *self.extras]
        options = {"deals": 1, "fixedPairs": True, "roundSeconds": int(name == "past_night")}
        code = make_tournament(host, players, rounds=1, duplicate=True, options=options)
        if name == "past_night":
            host.ok("POST", f"/api/tournaments/{code}/start")
            eventually(lambda: host.ok("GET", f"/api/tournaments/{code}")["status"] == "finished", 120)
        return SimpleNamespace(code=code)

    def _room(self):
        return self._described(self.http.post("/api/games/quarto/rooms", json={"playerName": "Ana"}).json()["roomId"])

    def _table(self, name):
        host, private = self["host"], name.startswith("private_")
        game, seats, stage = _TABLES[name.removeprefix("private_")]
        others = self.extras if private else [self["player"], *self.extras]
        seated = [host, *others][: {"alone": 1, "waiting": 2}.get(stage, seats)]
        code = host.open_table(game, seats, others=seated[1:], start=stage in {"playing", "finished"}, private=private)
        message = host.ok("POST", f"/api/tables/{code}/chat", {"text": f"Welcome to {code}"})["id"]
        hands = _play_until_the_hosts_turn(code, seated) if stage == "playing" else []
        if stage == "finished":
            host.move(code, "select 0")
            seated[1].ok("POST", f"/api/tables/{code}/leave")
        return self._described(code, message=message, hands=hands)

    def _described(self, code, **more):
        number, uuid, game, seat = self.database.execute(
            "SELECT t.id, t.uuid, t.game, s.uuid FROM lobby_table t JOIN lobby_seat s ON s.table_id = t.id"
            f" WHERE t.code = '{code}' ORDER BY s.position DESC"
        ).fetchone()
        key = number if game == "uno" else UUID(str(uuid))
        return SimpleNamespace(code=code, id=key, seat=UUID(str(seat)), progress=self._progress(code), **more)

    def _progress(self, code):
        return self.database.execute(
            "SELECT revision, (SELECT count(*) FROM games_move WHERE game_id = lobby_table.id) FROM lobby_table"
            f" WHERE code = '{code}'"
        ).fetchall()


def _play_until_the_hosts_turn(code, seated):
    """Each seat's hand, once the game waits for the host alone."""
    table = seated[0].table(code)
    while table["toAct"] != [0] or not table["view"]["hand"]:
        mover = seated[table["toAct"][-1]]
        mover.move(code, mover.table(code)["legalActions"][0])
        table = seated[0].table(code)
    return [person.table(code)["view"]["hand"] for person in seated]


def cards_shown(hand, text):
    """The cards of a hand that some text names, in the spelling of any door."""
    text = text.replace('\\"', '"').replace('": ', '":').replace(', "', ',"')
    return [card for card in hand if any(spelling in text for spelling in _spellings(card))]


def _spellings(card):
    if isinstance(card, dict):
        return f'"id":{card["id"]},"color"', f'data-fly="{card["id"]}"', f'"play {card["id"]}"'
    in_full = json.dumps(write_card(Card.parse(card)), separators=(",", ":")) if card[0] not in "891" else f'"{card}"'
    return f'"{card}"', f' {card}"', card_name(Card.parse(card)), in_full
