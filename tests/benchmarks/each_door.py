"""What a SobeSobe move costs the server at each door, at a table of five people."""

from contextlib import ExitStack
from random import Random

from games.engine.chance import FreshChance
from games.sobesobe.rules import RULES
from tests.benchmarks.growth import sign_in_to_pages
from tests.benchmarks.measuring import cpu_seconds, report, settle, site
from tests.support.clients import Socket

GAMES, SEED = 4, 1


def _script():
    """The moves of one seeded game, worked out here so that the measured server is asked for nothing else."""
    state, _ = RULES.start(5, {}, FreshChance(Random(f"{SEED}/1")))
    rng, moves = Random(SEED), []
    while RULES.to_act(state) and len(moves) < 100:
        seat = RULES.to_act(state)[0]
        action = rng.choice(RULES.legal_actions(state, seat))
        moves.append((seat, str(action)))
        state, _ = RULES.apply(state, seat, action, FreshChance(Random(f"{SEED}/{len(moves) + 1}")))
    return moves


def _by_rest(stack, people, code):
    return lambda seat, action: people[seat].move(code, action)


def _heard_by_all(sockets):
    return [socket.receive() for socket in sockets]


def _by_socket(stack, people, code):
    sockets = [stack.enter_context(person.socket(code)) for person in people]
    _heard_by_all(sockets)
    return lambda seat, action: (sockets[seat].send({"action": action}), _heard_by_all(sockets))


def _by_page(stack, people, code):
    url = f"{people[0].server.ws_url}/ws/pages/en/t/{code}"
    sockets = [stack.enter_context(Socket(url, additional_headers=dict(person.headers))) for person in people]
    _heard_by_all(sockets)

    def move(seat, action):
        headers = {"HX-Request": "true", "X-CSRFToken": people[seat].cookies["csrftoken"]}
        people[seat].post(f"/t/{code}/move", data={"action": action}, headers=headers).raise_for_status()
        _heard_by_all(sockets)

    return move


def doors():
    """The server's CPU time for a SobeSobe move by socket, by REST and by page."""
    ways = {"socket, five listeners": _by_socket, "REST, no listener": _by_rest, "page, five viewers": _by_page}
    with site() as server:
        people, moves = [server.person() for _ in range(5)], _script()
        for person in people:
            sign_in_to_pages(person)
        codes = [people[0].open_table("sobesobe", 5, others=people[1:], start=False) for _ in range(GAMES * len(ways))]
        start = f"for table in Table.objects.all(): start_game(table=table, by=None, seed={SEED})"
        server.command("shell", "-c", f"from games.services import start_game\n{start}")
        for name, door in ways.items():
            spent = 0
            for _ in range(GAMES):
                with ExitStack() as stack:
                    move = door(stack, people, codes.pop())
                    settle(server.process)
                    spent -= cpu_seconds(server.process)
                    for seat, action in moves:
                        move(seat, action)
                    spent += cpu_seconds(server.process)
            report(f"A move by {name}", 1000 * spent / GAMES / len(moves), "CPU ms")
