"""What waits for a user, on whatever page they have open."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from core.among import among
from games.pages.narration import mention
from games.registry import game_type
from social import invitations, turns
from social.models import Friendship

#: The rest wait on the friends' page, or until these are answered.
_MOST_SHOWN = 2


@dataclass
class Notices:
    #: Each one's id, who sent it, and the game.
    invitations: list[tuple[int, str, str]] = field(default_factory=list)
    #: The username and the name of each who asks to be friends.
    requests: list[tuple[str, str]] = field(default_factory=list)
    #: The table's code, its game, and when the turn began.
    turns: list[tuple[str, str, datetime]] = field(default_factory=list)

    def html(self) -> SafeString:
        invited = [(pk, mention(name), game_type(game).title) for pk, name, game in self.invitations[:_MOST_SHOWN]]
        asking = [(username, mention(name)) for username, name in self.requests[: _MOST_SHOWN - len(invited)]]
        return render_to_string("social/notices.html", {"invitations": invited, "requests": asking})

    def message(self) -> dict[str, Any]:
        """For the page's script, which makes a browser notification of each turn."""
        told = [
            {
                "title": _("Your turn at %(game)s") % {"game": game_type(game).title},
                "url": reverse("table", args=[code]),
                "since": since.isoformat(),
            }
            for code, game, since in self.turns
        ]
        return {"html": self.html(), "turns": told}


def read_notices(user_ids: Collection[int]) -> defaultdict[int, Notices]:
    """In three queries, for any number of users."""
    found: defaultdict[int, Notices] = defaultdict(Notices)
    invited = invitations.standing().filter(friend__in=among(user_ids)).order_by("-sent_at")
    for user, pk, name, game in invited.values_list("friend", "pk", "sender__display_name", "table__game"):
        found[user].invitations.append((pk, name, game))
    asked = Friendship.objects.filter(asked__in=among(user_ids), accepted=False).order_by("pk")
    for user, username, name in asked.values_list("asked", "asker__username", "asker__display_name"):
        found[user].requests.append((username, name))
    due = turns.waiting().filter(seat__user__in=among(user_ids), seat__user__wish__in_browser=True).order_by("pk")
    for user, code, game, since in due.values_list("seat__user", "seat__table__code", "seat__table__game", "since"):
        assert since, "only a turn that has begun is waiting"
        found[user].turns.append((code, game, since))
    return found
