from importlib import import_module

from django.contrib.admin.apps import AdminConfig
from django.db.models.signals import post_migrate


class StaffConfig(AdminConfig):
    """`django.contrib.admin`, with our site in place of its own."""

    default_site = "sobesobe_site.staff.site.StaffSite"

    def ready(self) -> None:
        super().ready()
        import_module("sobesobe_site.staff.pages")
        post_migrate.connect(import_module("sobesobe_site.staff.moderators").set_up_moderators, sender=self)
