"""Where this server listens, for the doors that have a port of their own. `sobesobe serve` fills it in."""

from dataclasses import dataclass

DEFAULT_GRPC_PORT = 50051


@dataclass
class Listening:
    host: str = "127.0.0.1"
    #: None unless the operator chose one. A chosen port that is taken stops the server; the default is done without.
    grpc_port: int | None = None


listening = Listening()
