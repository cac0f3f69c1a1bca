"""`make bench`, or `make bench ARGS="peer idle"`. All load goes to servers that it starts on 127.0.0.1."""

import resource
import subprocess
import sys

from tests.benchmarks import club, each_door, growth, people, throughput
from tests.benchmarks.measuring import LOAD
from tests.faults import long_runs

BENCHMARKS = {
    benchmark.__name__: benchmark
    for benchmark in (
        people.people,
        people.most,
        people.home,
        people.rooms,
        each_door.doors,
        each_door.spectators,
        club.club,
        throughput.peer,
        throughput.idle,
        throughput.tables,
        growth.stored,
        growth.long,
        throughput.postgres,
        throughput.soak,
        long_runs.outages,
        long_runs.faults,
    )
}

if unknown := set(sys.argv[1:]) - set(BENCHMARKS):
    sys.exit(f"No such benchmark: {', '.join(unknown)}. Choose from: {', '.join(BENCHMARKS)}.")
if not (LOAD / "node_modules").exists():
    subprocess.run(["npm", "install", "--silent", "--no-audit", "--no-fund", "--no-package-lock"], cwd=LOAD, check=True)
resource.setrlimit(resource.RLIMIT_NOFILE, (16_384, resource.getrlimit(resource.RLIMIT_NOFILE)[1]))
for name in sys.argv[1:] or BENCHMARKS:
    print(f"\n{name}: {BENCHMARKS[name].__doc__}", flush=True)
    BENCHMARKS[name]()
