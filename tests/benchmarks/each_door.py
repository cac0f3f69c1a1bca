"""What one move costs the server at each door, with four people looking on."""

from contextlib import ExitStack
from random import Random
from statistics import median

from games.engine.chance import FreshChance
from games.euchre.rules import RULES as EUCHRE
from games.giretra.rules import RULES as GIRETRA
from games.quarto.rules import RULES as QUARTO
from games.sobesobe.rules import RULES as SOBESOBE
from games.uno.rules import RULES as UNO
from tests.benchmarks.measuring import RELEASE, RUNS, both_releases, cpu_seconds, report
from tests.support.clients import Socket

GAMES = {"sobesobe": SOBESOBE, "uno": UNO, "quarto": QUARTO, "euchre": EUCHRE, "giretra": GIRETRA}
MOVES, SEED, SPECTATORS = 150, 1, 50


def _script(rules, seats, options, seed):
    """The moves of one seeded game, worked out here so that the measured server is asked for nothing else."""
    state, _ = rules.start(seats, options, FreshChance(Random(f"{seed}/1")))
    rng, moves = Random(seed), []
    while rules.to_act(state) and len(moves) < MOVES:
        seat = rules.to_act(state)[0]
        legal = rules.legal_actions(state, seat)
        action = rng.choice([action for action in legal if str(action) != "quarto"] or legal)
        moves.append((seat, str(action)))
        state, _ = rules.apply(state, seat, action, FreshChance(Random(f"{seed}/{len(moves) + 1}")))
    return moves


class _Four:
    """Four members of one server. At Quarto, two of them watch."""

    def __init__(self, server):
        self.server, self.people, self.bytes = server, [server.person() for _ in range(4)], 0
        for person in self.people:
            person.sign_in_to_pages()

    def games(self, game, copies):
        """Lists of (code, moves), alike but for the codes, of at least MOVES moves each."""
        seats, lists = 2 if game == "quarto" else 4, [[] for _ in range(copies)]
        seeds = {}
        while sum(len(moves) for _code, moves in lists[0]) < MOVES:
            seed = SEED + len(lists[0])
            for games in lists:
                code = self.people[0].open_table(game, seats, others=self.people[1:seats], start=False)
                options = self.people[0].table(code)["options"]
                games.append((code, _script(GAMES[game], seats, options, seed)))
                seeds[code] = seed
        start = f"for code, seed in {seeds}.items(): start_game(table=Table.objects.get(code=code), by=None, seed=seed)"
        self.server.command("shell", "-c", f"from games.services import start_game\n{start}")
        return lists

    def cost(self, door, games):
        """CPU milliseconds for a move, and the bytes that a viewer gets for it."""
        spent = sent = 0
        for code, moves in games:
            with ExitStack() as stack:
                move = door(stack, code)
                self.bytes = 0
                spent -= cpu_seconds(self.server.process)
                for seat, action in moves:
                    move(seat, action)
                spent += cpu_seconds(self.server.process)
                sent += self.bytes
            for person in self.people:  # or they would reach their limit of open tables
                person.post(f"/api/tables/{code}/leave")
        made = sum(len(moves) for _code, moves in games)
        return 1000 * spent / made, sent / made / 4

    def hear(self, sockets):
        for socket in sockets:
            frame = socket.raw.recv(30)
            assert not frame.startswith(('{"error"', '{"refused"')), frame
            self.bytes += len(frame.encode())

    def by_rest(self, _stack, code):
        return lambda seat, action: self.people[seat].move(code, action)

    def by_socket(self, stack, code):
        sockets = [stack.enter_context(person.socket(code)) for person in self.people]
        self.hear(sockets)
        return lambda seat, action: (sockets[seat].send({"action": action}), self.hear(sockets))

    def by_page(self, stack, code, spectators=0):
        url = f"{self.server.ws_url}/ws/pages/en/t/{code}?patches"
        headers = [*(dict(person.headers) for person in self.people), *[{}] * spectators]
        sockets = [stack.enter_context(Socket(url, additional_headers=each)) for each in headers]
        self.hear(sockets)

        def move(seat, action):
            if self.server.release == RELEASE:
                form = {"HX-Request": "true", "X-CSRFToken": self.people[seat].token_for_forms}
                self.people[seat].post(f"/t/{code}/move", data={"action": action}, headers=form).raise_for_status()
            else:
                sockets[seat].send({"action": action})
            self.hear(sockets)

        return move

    def medians(self, game, *doors):
        """Each door in turn, so that all meet the same weather, after a round to warm up."""
        rounds = 1 if self.server.release == RELEASE else RUNS
        games = iter(self.games(game, (1 + rounds) * len(doors)))
        for door in doors:
            [(code, moves), *_] = next(games)
            self.cost(door, [(code, moves[:40])])
        runs = [[self.cost(door, next(games)) for door in doors] for _ in range(rounds)]
        return [tuple(map(median, zip(*costs, strict=True))) for costs in zip(*runs, strict=True)]


def doors():
    """One move at a time, so that no two share a commit. The last release is measured once."""
    with both_releases() as servers:
        for server in servers:
            four = _Four(server)
            for game in GAMES:
                (socket, _), (page, sent) = four.medians(game, four.by_socket, four.by_page)
                figures = f"sockets {socket:.2f} CPU ms, pages {page:.2f} ({sent:.0f} B a viewer)"
                report(f"{server.release}, {game}: {figures}", page / socket, "times")
            [(rest, _)] = four.medians("sobesobe", four.by_rest)
            report(f"{server.release}: a move by REST", rest, "CPU ms")


def spectators():
    """What one more visitor who watches adds to a move of Euchre."""
    with both_releases() as servers:
        for server in servers:
            four, more = _Four(server), 5 if server.release == RELEASE else SPECTATORS
            ways = [lambda *at, count=count, four=four: four.by_page(*at, count) for count in (1, 1 + more)]
            (one, _), (many, _) = four.medians("euchre", *ways)
            report(server.release, 1000 * (many - one) / more, "CPU µs")
