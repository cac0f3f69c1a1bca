import gc
import io
import socket
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from ipaddress import ip_address
from typing import Any

import segno
from django.conf import settings
from django.core.files import locks
from django.core.management import BaseCommand, CommandError, call_command
from django.db import OperationalError, connection

from core.background import CannotStart
from core.links import network_address
from core.listening import DEFAULT_GRPC_PORT, listening
from sobesobe_site.open_files import allow_many_open_files

_MIGRATION_LOCK = 0x50BE50BE


class Command(BaseCommand):
    help = "Migrate the database, then serve the whole site."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets other machines in (default: %(default)s)")
        parser.add_argument("--port", type=port_number, default=8000, help="(default: %(default)s)")
        parser.add_argument("--grpc-port", type=port_number, help=f"(default: {DEFAULT_GRPC_PORT})")

    def handle(self, *args: Any, host: str, port: int, grpc_port: int | None, **options: Any) -> None:
        address = _free_address(host, port)
        try:
            if connection.vendor == "postgresql":  # past the pool, which would not say what is wrong
                with connection.wrap_database_errors:
                    connection.Database.connect(**connection.get_connection_params()).close()  # type: ignore[attr-defined]
            with _one_migration_at_a_time():
                call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
        except OperationalError as failure:
            setting = "DATABASE_URL" if connection.vendor == "postgresql" else "SOBESOBE_DATA_DIR"
            raise CommandError(f"The database cannot be opened (see {setting}): {failure}") from None
        connection.close()
        allow_many_open_files()
        listening.host, listening.grpc_port = address, grpc_port
        try:
            server = import_module(f"sobesobe_site.server.under_{settings.SERVER}")
        except ModuleNotFoundError as missing:
            raise CommandError(
                f"{missing.name} is not installed. Install this package with its uvicorn extra."
            ) from None
        # Django's own objects live for good, and so should not be looked through with every thousand sockets.
        gc.freeze()
        # A closed socket is a cycle, and old. With the usual ratios, some 100 MB of them wait for a full collection.
        gc.set_threshold(gc.get_threshold()[0], 5, 1)
        try:
            server.serve(address, port, lambda bound: self.announce(address, bound))
        except CannotStart as failure:
            raise CommandError(failure) from None

    def announce(self, host: str, port: int) -> None:
        shown = {"0.0.0.0": "127.0.0.1", "::": "[::1]"}.get(host, f"[{host}]" if ":" in host else host)
        self.stdout.write(f"{settings.SITE_NAME} is at http://{shown}:{port}/  (Ctrl-C stops it)")
        if settings.SITE_URL:
            self.invite("Its public address is", f"{settings.SITE_URL}/", draw=self.stdout.isatty())
        elif ip_address(host).is_loopback:
            self.stdout.write("Only this machine can open it. To let friends in, add --host 0.0.0.0")
        elif address := network_address() if ip_address(host).is_unspecified else shown:
            self.invite("Others on this network open", f"http://{address}:{port}/")
        else:
            self.stdout.write("This machine has no address on a network, so no other can open it.")
        self.stdout.flush()

    def invite(self, words: str, url: str, *, draw: bool = True) -> None:
        self.stdout.write(f"{words} {url}")
        if draw:
            segno.make(url).terminal(code := io.StringIO(), compact=True, border=2)
            with suppress(UnicodeEncodeError):  # a terminal without block characters
                self.stdout.write(code.getvalue())


def port_number(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise ArgumentTypeError("a port is a number from 0 to 65535")
    return int(text)


def _free_address(host: str, port: int) -> str:
    """Try the port first, so that the commonest mistake gets a plain answer before anything else happens."""
    try:
        family, *_, address = min(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM))
        socket.create_server(address, family=family).close()
    except OSError as failure:
        raise CommandError(f"Cannot listen on {host}:{port}: {failure.strerror}. See --host and --port.") from None
    return str(address[0])


@contextmanager
def _one_migration_at_a_time() -> Iterator[None]:
    """Servers may start at the same moment."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
            try:
                yield
            finally:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [_MIGRATION_LOCK])
    else:
        with (settings.DATA_DIR / "migrate.lock").open("w") as file:
            locks.lock(file, locks.LOCK_EX)
            yield
