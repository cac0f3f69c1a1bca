"""Personal tokens, as routes of the API."""

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from accounts import personal_tokens, serializers
from accounts.views.signed_in import SignedInViewSet
from core.openapi import SIGNED_IN, describe
from core.serializers import validated


@extend_schema(tags=["Accounts"])
class TokenViewSet(SignedInViewSet):
    @describe(
        "List your personal tokens", gives={200: serializers.PersonalTokenSerializer(many=True)}, refuses=SIGNED_IN
    )
    def list(self, request: Request) -> Response:
        return Response(serializers.PersonalTokenSerializer(self.user.personal_tokens.all(), many=True).data)

    @describe(
        "Make a personal token",
        takes=serializers.TokenNameSerializer,
        example={"name": "My Euchre bot"},
        gives={201: serializers.MadeTokenSerializer},
        refuses={**SIGNED_IN, 403: "FORBIDDEN", 429: "LIMIT_REACHED"},
    )
    def create(self, request: Request) -> Response:
        """A bearer token for every door, until it is deleted or the password changes. It is shown this once."""
        token, secret = personal_tokens.create(user=self.user, **validated(serializers.TokenNameSerializer, request))
        body = {**serializers.PersonalTokenSerializer(token).data, "token": secret}
        return Response(body, 201, headers={"Cache-Control": "no-store"})

    @describe(
        "Revoke a personal token",
        parameters=[OpenApiParameter("id", int, OpenApiParameter.PATH)],
        gives={204: None},
        refuses={**SIGNED_IN, 403: "FORBIDDEN", 404: "TOKEN_NOT_FOUND"},
    )
    def destroy(self, request: Request, pk: int) -> Response:
        """Its open connections end. A personal token can revoke itself, and no other."""
        personal_tokens.revoke(user=self.user, token_id=pk)
        return Response(status=204)
