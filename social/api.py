"""Friends and invitations, for programs."""

from drf_spectacular.utils import OpenApiExample, OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.views.players import player_named
from accounts.views.signed_in import SignedInViewSet
from core.callers import address_of
from core.openapi import SIGNED_IN, describe
from core.serializers import Shape, Text, validated
from lobby.finding import table_by_code
from social import friends, invitations

_USERNAME = OpenApiParameter("username", str, OpenApiParameter.PATH)
_CIRCLE = OpenApiExample(
    "A friend who has sent an invitation",
    {
        "friends": [{"username": "north", "displayName": "North", "status": "friend", "online": True}],
        "invitations": [{"table": "K7WQ2M", "game": "euchre", "sender": "north"}],
    },
    response_only=True,
)


class FriendSerializer(Shape):
    username = serializers.CharField(source="user.username")
    displayName = serializers.CharField(source="user.display_name")
    status = serializers.CharField(source="tie", help_text="`friend`; `asked`, by you; or `asking` you.")
    online = serializers.BooleanField(source="is_online")


class InvitationSerializer(Shape):
    table = serializers.CharField(source="table.code")
    game = serializers.CharField(source="table.game")
    sender = serializers.CharField(source="sender.username")


class CircleSerializer(Shape):
    friends = FriendSerializer(many=True)
    invitations = InvitationSerializer(many=True, help_text="Those to you that can still be taken up.")


class NewInvitationSerializer(Shape):
    table = Text(max_length=20, help_text="The code of a table at which you sit.")


@extend_schema(tags=["Accounts"])
class FriendViewSet(SignedInViewSet):
    @describe(
        "List your friends and invitations",
        operation_id="friends_list",
        gives={200: CircleSerializer},
        examples=[_CIRCLE],
        refuses=SIGNED_IN,
    )
    def circle(self, request: Request) -> Response:
        invited = invitations.standing().filter(friend=self.user).select_related("table", "sender").order_by("pk")
        return Response(CircleSerializer({"friends": friends.contacts_of(self.user), "invitations": invited}).data)

    @describe(
        "Ask a player to be friends, or accept",
        parameters=[_USERNAME],
        gives={200: CircleSerializer},
        examples=[_CIRCLE],
        refuses={**SIGNED_IN, 403: "FORBIDDEN", 404: "USER_NOT_FOUND", 429: "RATE_LIMITED LIMIT_REACHED"},
    )
    def befriend(self, request: Request, username: str) -> Response:
        friends.befriend(user=self.user, other=player_named(username))
        return self.circle(request)

    @describe(
        "End a friendship, or a request for one",
        parameters=[_USERNAME],
        gives={204: None},
        refuses={**SIGNED_IN, 404: "USER_NOT_FOUND"},
    )
    def part(self, request: Request, username: str) -> Response:
        friends.part(user=self.user, other=player_named(username))
        return Response(status=204)

    @describe(
        "Invite a friend to a table",
        parameters=[_USERNAME],
        takes=NewInvitationSerializer,
        example={"table": "K7WQ2M"},
        gives={204: None},
        refuses={
            **SIGNED_IN,
            403: "FORBIDDEN",
            404: "USER_NOT_FOUND GAME_NOT_FOUND",
            409: "WRONG_GAME_PHASE",
            429: "RATE_LIMITED",
        },
    )
    def invite(self, request: Request, username: str) -> Response:
        code = validated(NewInvitationSerializer, request)["table"]
        table = table_by_code(code, address=address_of(request), user_id=self.user.pk)
        invitations.invite(sender=self.user, friend=player_named(username), table=table)
        return Response(status=204)
