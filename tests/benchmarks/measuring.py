"""Starting servers and load, and reading what they cost."""

import json
import os
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import psutil

from tests.support.needs import ROOT
from tests.support.server import Server
from tests.support.stores import eventually, free_port, is_listening

RUNS = int(os.environ.get("BENCH_RUNS", "3"))
LOAD = Path(__file__).parent / "quarto-load"
RELEASE, _RELEASE_COMMIT = "0.1.0", "ea79983"


def report(name, value, unit):
    print(f"{name:<64}{value:>10,.{0 if abs(value) >= 100 else 2}f} {unit}", flush=True)


def cpu_seconds(process):
    """From the process's own clock, which is far finer than the 10 ms of `cpu_times`. Linux only."""
    return time.clock_gettime(~process.pid << 3 | 2)


def resident_bytes(process):
    return psutil.Process(process.pid).memory_info().rss


def settle(process):
    """Wait until a process has finished with the last load, such as its closing sockets."""
    eventually(lambda: psutil.Process(process.pid).cpu_percent(0.5) < 15, 300)


@contextmanager
def site(folder=None, release="This checkout", **environment):
    with tempfile.TemporaryDirectory() as scratch:
        server = Server(folder or scratch, **{"SOBESOBE_BOT_WORKERS": "", **environment})
        server.release = release
        try:
            yield server.start()
        finally:
            server.stop()


@contextmanager
def both_releases():
    """The last release, taken from git, and this checkout."""
    with tempfile.TemporaryDirectory() as code:
        archive = subprocess.run(["git", "archive", _RELEASE_COMMIT], cwd=ROOT, capture_output=True, check=True)
        subprocess.run(["tar", "-x", "-C", code], input=archive.stdout, check=True)
        with site(release=RELEASE, PYTHONPATH=code) as last, site() as now:
            yield last, now


class Peer:
    """boardgame.io, in memory or on its file store."""

    def __init__(self, *, files):
        self._folder = tempfile.TemporaryDirectory()
        self.port = free_port()
        self._command = ["node", "peer.js", str(self.port), *([self._folder.name] if files else [])]

    def __enter__(self):
        self.process = subprocess.Popen(self._command, cwd=LOAD, stdout=subprocess.DEVNULL)
        eventually(lambda: is_listening(self.port))
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self._folder.cleanup()


def start_load(server, tables, at_once, *flags):
    protocol = "peer" if isinstance(server, Peer) else "contract"
    command = ["node", "load.js", protocol, *map(str, (server.port, tables, at_once)), *flags]
    return subprocess.Popen(command, cwd=LOAD, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def expect(load, word):
    line = load.stdout.readline().strip()
    assert line == word, line


def play(server, tables=300, at_once=50):
    """One run of the load. To its figures this adds `cpuMs`, the server's CPU time for a move."""
    settle(server.process)
    with start_load(server, tables, at_once) as load:
        expect(load, "measuring")
        before = cpu_seconds(server.process)
        figures = json.loads(load.stdout.readline())
        return figures | {"cpuMs": (cpu_seconds(server.process) - before) * 1000 / figures["moves"]}


def median_run(runs):
    return sorted(runs, key=lambda run: run["movesPerSecond"])[len(runs) // 2]


@contextmanager
def idle_sockets(server, count):
    with start_load(server, count // 2, 0) as load:
        expect(load, "holding")
        yield


def seconds_for(work):
    began = time.perf_counter()
    work()
    return time.perf_counter() - began
