"""The base of the API's routes that take a token. It has no docstring, which the schema would show for them all."""

from typing import cast

from rest_framework.viewsets import ViewSet

from accounts.models import User


class SignedInViewSet(ViewSet):
    @property
    def user(self) -> User:
        return cast(User, self.request.user)
