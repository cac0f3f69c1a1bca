"""Whether anything slows down as games get longer and the database fills."""

from random import Random
from statistics import median

from tests.benchmarks.measuring import RUNS, median_run, play, report, seconds_for, site


def _with_one_game(server):
    ana, rui, rng = server.person("ana"), server.person("rui"), Random(1)
    code = ana.open_table("quarto", 2, others=[rui])
    while (table := ana.table(code))["toAct"]:
        mover = (ana, rui)[table["toAct"][0]]
        mover.move(code, rng.choice([action for action in mover.table(code)["legalActions"] if action != "quarto"]))
    ana.open_table("sobesobe", 4, start=False)
    server.command("shell", "-c", f"User.objects.filter(uuid='{ana.id}').update(is_staff=True, is_superuser=True)")
    ana.sign_in_to_pages()
    return ana


def _milliseconds(person, path):
    return 1000 * median(seconds_for(lambda: person.get(path).raise_for_status()) for _ in range(15))


def stored():
    """100,000 stored games against none; for the lists, against the 100 that fill their first page."""
    with site() as few, site() as many:
        people = {}
        for server, games in (few, 100), (many, 100_000):
            people[server] = _with_one_game(server)
            server.command("shell", "-c", f"from tests.benchmarks.stock import multiply; multiply({games})")
        lists = [
            "/",
            "/api/tables",
            "/api/games",
            "/players/{}/",
            "/admin/",
            "/admin/lobby/table/",
            "/admin/games/game/",
        ]
        for path in lists:
            before, after = (_milliseconds(person, path.format(person.username)) for person in people.values())
            report(f"{path.format('NAME')}: {before:.1f} ms, then {after:.1f} ms", after / before, "times")
        before, after = (median_run([play(server, 150) for _ in range(RUNS)])["cpuMs"] for server in (few, many))
        report(f"CPU for a move: {before:.3f} ms, then {after:.3f} ms", after / before, "times")


def long():
    """Moves 1,000 to 1,049 of a game of UNO against moves 10 to 59, from sending to hearing."""
    with site() as server:
        people = [server.person(), server.person()]
        code = people[0].open_table("uno", 2, others=people[1:])
        with people[0].socket(code) as first, people[1].socket(code) as second:
            sockets, times = (first, second), []
            tables = [socket.receive() for socket in sockets]

            def move(seat, action):
                sockets[seat].send({"action": action})
                tables[:] = [socket.receive() for socket in sockets]

            for _ in range(1050):
                table = tables[tables[0]["toAct"][0]]
                plays = [action for action in table["legalActions"] if action.startswith("play")]
                stalls = [action for action in table["legalActions"] if action not in plays]
                action = (plays if plays and len(table["view"]["hand"]) > 6 else stalls)[0]
                times.append(seconds_for(lambda seat=table["seat"], action=action: move(seat, action)))
    early, late = (1000 * median(times[start : start + 50]) for start in (10, 1000))
    report(f"Move 10: {early:.2f} ms; move 1,000: {late:.2f} ms", late / early, "times")
