import sys
from argparse import ArgumentParser
from getpass import getpass
from typing import Any

from django.core.management import BaseCommand, CommandError

from accounts.models import User
from accounts.serializers import RegistrationSerializer
from accounts.services import save_member
from core.error_responses import invalid_fields
from core.refusals import Refusal


class Command(BaseCommand):
    help = "Make an account, also while sign-up is closed. The password is asked for, or read from standard input."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument("email")

    def handle(self, *args: Any, username: str, email: str, **options: Any) -> None:
        password = getpass() if sys.stdin.isatty() else sys.stdin.readline().rstrip("\r\n")
        form = RegistrationSerializer(
            data={"username": username, "email": email, "password": password, "displayName": username}
        )
        if not form.is_valid():
            raise CommandError(invalid_fields(form.errors).message)
        valid = form.validated_data
        member = User(username=valid["username"], email=valid["email"], display_name=valid["displayName"])
        member.set_password(password)
        try:
            save_member(member)
        except Refusal as refusal:
            raise CommandError(refusal.message) from None
        self.stdout.write(f"{member.username} can sign in.")
