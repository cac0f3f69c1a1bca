"""Bot servers for our engine to play against: a sound one, which a test can make misbehave."""

import json
import threading
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


@dataclass
class Reply:
    body: object = b""
    status: int = 200
    headers: dict = field(default_factory=dict)


#: In place of a reply: say nothing at all, or send a byte now and then for ever.
SILENCE, TRICKLE = object(), object()


def sound_reply(name, body):
    match name:
        case "sessions":
            return Reply({"sessionId": body["position"]}, 201)
        case "DELETE":
            return Reply(status=204)
        case "choose-cut":
            return Reply({"position": 16, "fromTop": True})
        case "choose-negotiation-action":
            return Reply({"type": "Accept"} if body["negotiationState"]["actions"] else body["validActions"][-1])
        case "choose-card":
            return Reply(body["validPlays"][0])
    return Reply()


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_POST(self):
        self.answer(self.path.split("/")[-1], json.loads(self.rfile.read(int(self.headers["Content-Length"]))))

    def do_DELETE(self):
        self.answer("DELETE", None)

    def answer(self, name, body):
        self.server.heard.append((name, body))
        self.server.paths.append(self.path)
        self.server.keys.add(self.headers["Authorization"])
        reply = self.server.fault(name, body) or sound_reply(name, body)
        with suppress(ConnectionError):
            if reply in (SILENCE, TRICKLE):
                self.stall(b"" if reply is SILENCE else b"x")
                return
            content = reply.body if isinstance(reply.body, bytes) else json.dumps(reply.body).encode()
            self.send_response(reply.status)
            for header in {"Content-Length": len(content), **reply.headers}.items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(content)

    def stall(self, drop):
        self.close_connection = True
        if drop:
            self.wfile.write(b"HTTP/1.1 200 OK\r\n\r\n")
        while not self.server.stopping.wait(0.02):
            self.wfile.write(drop)

    def log_message(self, *args):
        pass


class BotServer(ThreadingHTTPServer):
    def __init__(self, fault):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.fault = fault
        self.heard, self.paths, self.keys = [], [], set()
        self.stopping = threading.Event()

    def bodies(self, name):
        return [body for heard, body in self.heard if heard == name]


def on(faulty, reply):
    """A fault: this reply to every call of one name."""
    return lambda name, body: reply if name == faulty else None


@contextmanager
def bot_server(fault=lambda name, body: None):
    """`fault(name, body)` gives a reply in place of the sound one, or None."""
    with BotServer(fault) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.stopping.set()
            server.shutdown()


def register(site, name, url):
    """Add a remote bot to a real server's database, and give its level."""
    script = f"print(RemoteBot.objects.create(name={name!r}, url={url!r}).level)"
    return site.command("shell", "--verbosity=0", "--command", script).strip()
