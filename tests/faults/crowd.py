"""Load for the fault tests: people who keep playing and listening whatever happens, and note all they are told."""

import json
import threading
import time
from collections import Counter
from contextlib import contextmanager
from dataclasses import dataclass, field
from random import Random
from uuid import uuid4

import httpx
from websockets.exceptions import WebSocketException

from games.engine.chance import RecordedChance
from games.engine.plain import plain
from games.registry import game_type, game_types
from tests.support.stores import database_of, eventually

#: A tenth of a second or more apart, so some minutes' worth.
_TRIES = 1800


@dataclass
class Witness:
    """All that the people at one table were told."""

    code: str
    game: str
    #: move id -> (seat, action, the seq in the answer)
    acknowledged: dict = field(default_factory=dict)
    #: seq -> seat 0's view, as the socket sent it
    heard: dict = field(default_factory=dict)
    last_heard: int = 0


class Crowd:
    """A table of each game, with two people and some bots. A table that finishes is followed by another."""

    def __init__(self, *servers):
        assert game_types(), "Django is not set up, so there is nothing to play"
        self.servers = servers
        self.people = [servers[0].person("Ana"), servers[0].person("Rui")]
        self.witnesses = []
        self.statuses = Counter()
        self.moves = Counter()
        self.failures = []
        self._playing = self._listening = True
        self._rest = threading.Lock()
        self._players = [self._thread(self._play, game) for game in game_types()]
        self._listeners = []

    def __enter__(self):
        for thread in self._players:
            thread.start()
        self.play_on()
        return self

    def __exit__(self, failure, *_):
        try:
            if failure is None:
                self.play_on()
                self._playing = False
                for thread in self._players:
                    thread.join()
                self._check()
        finally:
            self._playing = self._listening = False
            for thread in self._players + self._listeners:
                thread.join()

    def play_on(self, moves=3):
        """Wait until every game has had some more moves: so no table is stuck."""
        wanted = {game.name: self.moves[game.name] + moves for game in game_types()}
        eventually(lambda: self.failures or all(self.moves[name] >= count for name, count in wanted.items()), 60)
        assert not self.failures

    @contextmanager
    def resting(self):
        """Nobody sends a request, or opens a socket."""
        with self._rest:
            yield

    def miscounted(self):
        """How many acknowledged moves the logs lack, and how many they have twice."""
        with database_of(self.servers[0]) as database:
            stored = Counter(row[4] for witness in self.witnesses for row in _log(database, witness.code) if row[4])
        told = {move_id for witness in self.witnesses for move_id in witness.acknowledged}
        return len(told - set(stored)), sum(stored.values()) - len(stored)

    def _thread(self, work, *arguments):
        def run():
            try:
                work(*arguments)
            except Exception as failure:
                self.failures.append(failure)
                raise

        return threading.Thread(target=run)

    def _is_wanted(self):
        with self._rest:
            return self._listening

    def _ask(self, rng, person, method, path, body=None):
        """Try any server until one answers, as a careful client does."""
        for _ in range(_TRIES):
            if not self._is_wanted():
                break
            try:
                response = person.request(method, rng.choice(self.servers).url + path, json=body)
            except httpx.TransportError:
                time.sleep(0.1)
                continue
            self.statuses[response.status_code] += 1
            if response.status_code != 503:
                assert response.status_code < 500, response.text
                return response.json()
            assert response.json()["error"]["code"] == "SERVICE_UNAVAILABLE"
            time.sleep(0.1)
        raise TimeoutError(path)

    def _seat_a_table(self, rng, game):
        seats = max(game.seat_counts[0], min(3, game.seat_counts[-1]))
        code = self._ask(rng, self.people[0], "POST", "/api/tables", {"game": game.name, "seats": seats})["code"]
        self._ask(rng, self.people[1], "POST", f"/api/tables/{code}/join")
        for step in ["bots"] * (seats - 2) + ["start"]:
            self._ask(rng, self.people[0], "POST", f"/api/tables/{code}/{step}")
        witness = Witness(code, game.name)
        self.witnesses.append(witness)
        self._listeners.append(listener := self._thread(self._listen, witness))
        listener.start()
        return witness

    def _play(self, game):
        rng = Random(game.name)
        while self._playing:
            witness, seat = self._seat_a_table(rng, game), 0
            path = f"/api/tables/{witness.code}"
            while self._playing and (table := self._ask(rng, self.people[seat], "GET", path))["status"] == "playing":
                if table["legalActions"]:
                    move = {"action": rng.choice(table["legalActions"]), "moveId": uuid4().hex}
                    answer = self._ask(rng, self.people[seat], "POST", f"{path}/moves", move)
                    witness.acknowledged[move["moveId"]] = (seat, move["action"], answer["seq"])
                    self.moves[game.name] += 1
                    time.sleep(rng.random() / 4)
                elif 1 - seat in table["toAct"]:
                    seat = 1 - seat
                else:
                    time.sleep(0.05)

    def _listen(self, witness):
        rng = Random(witness.code)
        while self._is_wanted():
            try:
                with self.people[0].socket(witness.code, rng.choice(self.servers)) as socket:
                    self._hear(socket, witness)
            except (OSError, WebSocketException):
                time.sleep(0.1)

    def _hear(self, socket, witness):
        seq = None
        while self._listening:
            try:
                table = socket.receive(0.2)
            except TimeoutError:
                continue
            if "error" in table:
                assert table["error"]["code"] in {"SERVER_RESTARTING", "SERVICE_UNAVAILABLE"}
                return
            assert seq is None or table["seq"] in {seq, seq + 1}, "a socket skipped a move, or went back"
            seq = witness.last_heard = table["seq"]
            assert witness.heard.setdefault(seq, table["view"]) == table["view"], "one seq, two games"

    def _check(self):
        with database_of(self.servers[0]) as database:
            for witness in self.witnesses:
                eventually(lambda witness=witness: witness.last_heard == len(_log(database, witness.code)))
                _compare(witness, database)
        assert not self.failures


def _log(database, code):
    return database.execute(
        "SELECT seq, seat, action, CAST(draws AS text), move_id FROM games_move"
        f" JOIN lobby_table ON lobby_table.id = game_id WHERE code = '{code}' ORDER BY seq"
    ).fetchall()


def _compare(witness, database):
    """Nothing acknowledged is lost, nothing is applied twice, and all that was heard is what the log adds up to."""
    heard, rules = dict(witness.heard), game_type(witness.game).rules
    log = _log(database, witness.code)
    assert [row[0] for row in log] == list(range(1, len(log) + 1))
    named = [(move_id, seat, action, seq) for seq, seat, action, _, move_id in log if move_id]
    assert sorted(move_id for move_id, *_ in named) == sorted(witness.acknowledged)
    for move_id, seat, action, seq in named:
        assert witness.acknowledged[move_id][:2] == (seat, action)
        assert witness.acknowledged[move_id][2] >= seq
    query = (
        f"SELECT count(*) FROM lobby_seat JOIN lobby_table ON lobby_table.id = table_id WHERE code = '{witness.code}'"
    )
    state = None
    for seq, seat, text, draws, _ in log:
        chance = RecordedChance(json.loads(draws or "[]"))
        if seq == 1:
            state, _ = rules.start(database.execute(query).fetchone()[0], {}, chance)
        else:
            rules.check(state, seat, rules.parse(text))
            state, _ = rules.apply(state, seat, rules.parse(text), chance)
        if seq in heard:
            assert heard.pop(seq) == plain(rules.view(state, 0))
    assert not heard, "a listener heard of a move that the log does not have"
