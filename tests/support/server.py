"""The real server, in a process of its own."""

import os
import signal
import subprocess
import sys
from pathlib import Path

from tests.support.clients import Person
from tests.support.needs import ROOT
from tests.support.stores import eventually, free_port

#: With the last of these, every server would compile the whole site anew.
_NOT_PASSED_ON = ("SOBESOBE_", "DATABASE_", "PYTHONDONTWRITEBYTECODE")


class Server:
    """`sobesobe serve` on free ports, with no bot pace and no rate limits unless `environment` says otherwise."""

    #: Unless a test sets this, a traceback in the server's log fails it.
    may_log_failures = False

    def __init__(self, folder, *, clocked=False, **environment):
        self.folder = Path(folder)
        self.folder.mkdir(parents=True, exist_ok=True)
        self.port, self.grpc_port = free_port(), free_port()
        self.url, self.ws_url = f"http://127.0.0.1:{self.port}", f"ws://127.0.0.1:{self.port}"
        self.log_path = self.folder / f"server-{self.port}.log"
        self.clock_offset = 0.0 if clocked else None
        self.process = None
        self._checked = 0
        self.environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith(_NOT_PASSED_ON)},
            "PYTHONPATH": str(ROOT),
            "DJANGO_SETTINGS_MODULE": "tests.support.server_settings",
            "REDIS_URL": "",
            "SOBESOBE_DATA_DIR": str(self.folder),
            "SOBESOBE_BOT_PACE": "0",
            "SOBESOBE_BOT_WORKERS": "1",
            "SOBESOBE_RATE_LIMITS": "off",
            "SOBESOBE_WARM": "off",
            **environment,
        }

    def launch(self):
        """Start the process without waiting for it."""
        entry = ["sobesobe_site"] if self.clock_offset is None else ["tests.support.clocked", str(self.clock_offset)]
        command = [sys.executable, "-m", *entry, "serve", "--port", str(self.port), "--grpc-port", str(self.grpc_port)]
        self._log_start = len(self.log)
        with self.log_path.open("a") as log:
            self.process = subprocess.Popen(
                command, env=self.environment, cwd=self.folder, stdin=subprocess.PIPE, stdout=log, stderr=log
            )
        return self

    def wait_until_ready(self):
        eventually(lambda: self.url in self.log[self._log_start :] or self.process.poll() is not None, 120)
        assert self.process.poll() is None, self.log
        return self

    def start(self):
        return self.launch().wait_until_ready()

    def stop(self, how=signal.SIGTERM):
        if self.process is None:
            return
        self.process.send_signal(how)
        try:
            self.process.wait(30)
        finally:
            self.process.kill()
            self.process.stdin.close()

    def kill(self):
        self.stop(signal.SIGKILL)

    @property
    def log(self):
        return self.log_path.read_text() if self.log_path.exists() else ""

    def check_log(self):
        """Fail on a traceback that has been logged since the last check."""
        news = self.log[self._checked :]
        self._checked += len(news)
        assert self.may_log_failures or "Traceback" not in news, news

    def advance(self, seconds):
        """Move a `clocked` server's clock on, also while it is down. Its chores then run within half a second."""
        self.clock_offset += seconds
        if self.process.poll() is None:
            moves = self.log.count("clock moved")
            self.process.stdin.write(f"{seconds}\n".encode())
            self.process.stdin.flush()
            eventually(lambda: self.log.count("clock moved") > moves)

    def command(self, *arguments):
        """Run another `sobesobe` command on this server's database, and return what it printed."""
        command = [sys.executable, "-m", "sobesobe_site", *arguments]
        done = subprocess.run(command, env=self.environment, cwd=self.folder, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def person(self, name="player"):
        """A new member, signed in."""
        return Person(self, name)
