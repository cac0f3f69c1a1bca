from argparse import ArgumentParser
from collections.abc import Callable
from typing import Any

from django.core.management import BaseCommand, CommandError

from sobesobe_site.doctor import machine, reach, stores
from sobesobe_site.doctor.faults import Fault

CHECKS: dict[str, Callable[[], str]] = {
    "settings": machine.environment,
    "data": stores.data,
    "database": stores.database,
    "redis": stores.redis_server,
    "clock": stores.clock,
    "mail": reach.mail,
    "address": reach.address,
    "openid": reach.openid,
    "grpc": reach.grpc,
    "files": machine.open_files,
    "bots": machine.bots,  # last, as it may have to compile them
}


class Command(BaseCommand):
    help = "Check this installation, as the account and with the environment that the server has."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("checks", nargs="*", metavar="CHECK", help=f"only these, of: {', '.join(CHECKS)}")

    def handle(self, *args: Any, checks: list[str], **options: Any) -> None:
        if unknown := [name for name in checks if name not in CHECKS]:
            raise CommandError(f"There is no check {unknown[0]}. Choose from: {', '.join(CHECKS)}.", returncode=2)
        stores.connect_without_the_pool()
        if failed := [name for name in checks or CHECKS if not self.passes(name)]:
            raise CommandError(f"Not in order: {', '.join(failed)}.")
        self.stdout.write("All is in order.")

    def passes(self, name: str) -> bool:
        try:
            self.stdout.write(f"{self.style.SUCCESS('ok  ')}  {name:<9} {CHECKS[name]()}")
        except Fault as fault:
            self.stdout.write(f"{self.style.ERROR('FAIL')}  {name:<9} {fault}\n{'':<16}{fault.cure}")
            return False
        finally:
            self.stdout.flush()
        return True
