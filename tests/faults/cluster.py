"""Two servers, one of each kind, on a PostgreSQL and a Redis of their own."""

from tests.support.server import Server
from tests.support.stores import Postgres, Redis


class Cluster:
    def __init__(self, stack, folder):
        self.postgres, self.redis = stack.enter_context(Postgres()), stack.enter_context(Redis())
        self.environment = {
            "DATABASE_URL": self.postgres.url,
            "REDIS_URL": self.redis.url,
            "SOBESOBE_SECRET_KEY": "one key for all servers, long enough to sign with",
        }
        self.servers = [
            Server(folder / kind, SOBESOBE_SERVER=kind, **self.environment) for kind in ("daphne", "uvicorn")
        ]
        for server in self.servers:  # at the same moment, on an empty database
            stack.callback(server.launch().stop)
        for server in self.servers:
            server.wait_until_ready()
