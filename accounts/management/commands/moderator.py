from argparse import ArgumentParser
from typing import Any

from django.contrib.auth.models import Group
from django.core.management import BaseCommand, CommandError

from accounts.models import MODERATORS, User


class Command(BaseCommand):
    help = "Make a member a moderator, or an ordinary member again."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--remove", action="store_true", help="take the role away")

    def handle(self, *args: Any, username: str, remove: bool, **options: Any) -> None:
        user = User.objects.named(username).filter(kind=User.Kind.MEMBER, is_active=True).first()
        if user is None:
            raise CommandError(f"No member is called {username}. They have to sign up first.")
        group = Group.objects.get(name=MODERATORS)
        (user.groups.remove if remove else user.groups.add)(group)
        user.is_staff = user.is_superuser or user.groups.exists() or user.user_permissions.exists()
        user.save(update_fields=["is_staff"])
        self.stdout.write(f"{user} is no longer a moderator." if remove else f"{user} now moderates at /admin/.")
