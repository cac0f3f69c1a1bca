"""What people on pages cost, beside the last release."""

from statistics import median

from tests.benchmarks import crowd, measuring
from tests.benchmarks.measuring import RELEASE, RUNS, both_releases, cpu_seconds, report, settle, site

GOOD_P95_MS = 150


def _figures(server, **load):
    settle(server.process)
    return crowd.run(server.url, server.process.pid, crowd.Load(forms=server.release == RELEASE, **load))


def _medians(runs):
    return {name: median(run[name] for run in runs) for name in runs[0]}


def _show(name, run):
    rest = "median {medianMs} ms, {cores} cores, {cpuMsAMove} CPU ms a move, {bytesAViewer} B a viewer".format(**run)
    report(f"{name}, {run['tables']} tables", run["p95Ms"], f"ms p95 ({rest})")


def people():
    """Tables of four at Euchre, with a move every two seconds at each."""
    with both_releases() as (last, now):
        for server, tables in (last, 10), (now, 100), (now, 250):
            run = _medians([_figures(server, tables=tables) for _ in range(RUNS)])
            _show(server.release, run)
            report("    Seating four guests", run["cpuMsToSeatATable"], "CPU ms")


def most():
    """More and more such tables, until a move is slow. One run each, on a new server."""
    for tables in range(200, 1201, 100):
        with site() as server:
            _show(server.release, run := _figures(server, tables=tables))
        if run["p95Ms"] > GOOD_P95_MS:
            break


def home():
    """What open home pages add, while ten tables play and a public one opens and closes every second."""
    with both_releases() as (last, now):
        # With 300, the last release may never catch up.
        for server, pages, runs in (last, 50, 1), (now, 300, RUNS):
            cores = [
                [_figures(server, tables=10, passing=True, idle=idle, seconds=12)["cores"] for idle in (0, pages)]
                for _ in range(runs)
            ]
            added = median(with_idle - without for without, with_idle in cores)
            report(f"{server.release}, {pages} pages", 100 * added, "% of a core")


def rooms():
    """A Quarto room, made and joined by its contract, with its two sockets."""
    with both_releases() as servers:
        for server in servers:
            spent = []
            for _ in range(RUNS + 1):
                settle(server.process)
                before = cpu_seconds(server.process)
                with measuring.idle_sockets(server, 200):
                    spent.append(cpu_seconds(server.process) - before)
            report(server.release, 1000 * median(spent[1:]) / 100, "CPU ms")
