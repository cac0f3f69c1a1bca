import subprocess
import sys
from contextlib import contextmanager


def bots_token(server):
    owner = server.person("Rex")
    owner.ok("POST", "/api/auth/bot")
    return owner.ok("POST", "/api/auth/tokens", {"name": "test"})["token"]


@contextmanager
def connected(server, game, file, *options):
    """`sobesobe connect`, in a process of its own."""
    command = [sys.executable, "-m", "sobesobe_site", "connect", server.url, game, f"{file}:choose", *options]
    options = {"env": server.environment, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen([*command, "--token", bots_token(server)], **options) as process:
        try:
            yield process
        finally:
            process.kill()
