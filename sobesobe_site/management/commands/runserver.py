from typing import Any

from daphne.management.commands.runserver import Command as DaphneCommand
from django.core.management import call_command


class Command(DaphneCommand):
    help = "Serve the whole site, and start again when the code changes."

    def check_migrations(self) -> None:
        call_command("migrate", interactive=False, verbosity=0)

    def inner_run(self, *args: Any, **options: Any) -> None:
        from sobesobe_site.server.under_daphne import SiteServer  # once the reloader has the apps loaded

        self.server_cls = SiteServer
        super().inner_run(*args, **options)
