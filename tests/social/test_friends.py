import pytest

from accounts.blocks import block
from accounts.ownership import absorb_guest, delete_account
from accounts.services import create_guest
from chat.reports.models import Report
from games import services
from lobby.services import create_table
from social import friends
from social.models import Friendship, Invitation, Wish
from tests.support.clients import refusal


def played(*users):
    table = create_table(host=users[0], game="uno", capacity=len(users))
    for user in users[1:]:
        services.join_table(table=table, user=user)
    services.start_game(table=table, by=users[0])
    return table


@pytest.fixture
def ben(ana, member):
    """Ana's friend."""
    played(ana, ben := member("ben"))
    friends.befriend(user=ana, other=ben)
    friends.befriend(user=ben, other=ana)
    return ben


def ties(client):
    return {one["username"]: one["status"] for one in client.get("/api/friends").json()["friends"]}


def test_only_somebody_played_with_can_be_asked_and_they_must_accept(ana, member, api, browse):
    cyd = member("cyd")
    services.join_table(table=create_table(host=ana, game="uno", capacity=2), user=cyd)
    assert refusal(api(ana).post("/api/friends/cyd")) == (403, "FORBIDDEN")
    assert refusal(api(ana).post("/api/friends/ana")) == (400, "INVALID_REQUEST")
    played(ana, cyd)
    assert browse(ana).get("/friends/").context["suggested"] == [cyd]
    assert "Add as a friend" in browse(ana).get("/players/cyd/").text
    for _ in range(2):
        api(ana).post("/api/friends/cyd")
    assert (ties(api(ana)), ties(api(cyd))) == ({"cyd": "asked"}, {"ana": "asking"})
    assert "Ana would like to be friends." in browse(cyd).get("/rules/uno").text
    browse(cyd).post("/players/ana/befriend/")
    assert ties(api(ana)) == {"cyd": "friend"}


def test_requests_are_limited_for_each_player_and_in_all(ana, member, api):
    others = [member(f"other{number}") for number in range(10)]
    played(ana, *others[:5])
    played(ana, *others[5:])
    answers = []
    for _ in range(3):
        answers.append(api(ana).post("/api/friends/other0").status_code)
        api(others[0]).delete("/api/friends/ana")
    assert answers == [200, 200, 429]
    assert [api(ana).post(f"/api/friends/{other.username}").status_code for other in others[1:]] == [200] * 8 + [429]


def test_an_invitation_seats_a_friend_and_nobody_else(ana, ben, member, api, browse):
    cyd = member("cyd")
    address = browse(ana).post("/players/ben/invite/", {"play": "euchre"}).url
    assert "Invited" in browse(ana).get(address).text
    assert refusal(api(ana).post("/api/friends/cyd/invite", {"table": address[-6:]})) == (403, "FORBIDDEN")
    assert api(ben).get("/api/friends").json()["invitations"] == [
        {"table": address[-6:], "game": "euchre", "sender": "ana"}
    ]
    accept = f"/invitations/{Invitation.objects.get().pk}/accept/"
    assert "no longer open" in browse(cyd).post(accept, follow=True).text
    assert browse(ben).post(accept).url == address
    assert api(ben).get(f"/api/tables/{address[-6:]}").json()["seat"] == 1
    assert refusal(api(ana).post("/api/friends/ben/invite", {"table": address[-6:]})) == (409, "WRONG_GAME_PHASE")


def test_an_invitation_goes_when_its_sender_leaves(ana, ben, browse):
    address = browse(ana).post("/players/ben/invite/", {"play": "uno"}).url
    assert "Ana invites you to play UNO." in browse(ben).get("/notices/poll").json()["html"]
    browse(ana).post(f"{address}/leave")
    assert "invites" not in browse(ben).get("/notices/poll").json()["html"]


def test_a_block_ends_a_friendship_and_its_invitations_and_bars_asking_again(ana, ben, api, browse):
    browse(ana).post("/players/ben/invite/", {"play": "uno"})
    block(blocker=ben, blocked=ana)
    assert api(ben).get("/api/friends").json() == {"friends": [], "invitations": []}
    assert refusal(api(ana).post("/api/friends/ben")) == (403, "FORBIDDEN")


def test_a_guest_brings_their_friends_to_their_account(ana, member, api):
    guest, cyd = create_guest(address="test"), member("cyd")
    played(ana, guest)
    friends.befriend(user=guest, other=ana)
    absorb_guest(guest, into=cyd)
    assert ties(api(ana)) == {"cyd": "asking"}


def test_friends_are_in_the_download_and_go_with_the_account(ana, ben, browse):
    browse(ana).post("/players/ben/invite/", {"play": "uno"})
    browse(ana).post("/notices/", {"in_browser": "on"})
    data = browse(ana).get("/accounts/data/").json()
    assert data["friends"] == [{"username": "ben", "status": "friend"}]
    assert (data["invitations"][0]["to"], data["turn_notices"]["in_browser"]) == ("ben", True)
    delete_account(ana)
    assert not any(model.objects.exists() for model in (Friendship, Invitation, Wish))


def test_a_report_carries_its_game_to_the_moderator(ana, member, browse):
    cyd, admin = member("cyd"), member("root", is_staff=True, is_superuser=True)
    first, last, others = played(ana, cyd), played(ana, cyd), played(admin, cyd)
    services.leave_table(table=first, user=cyd)
    services.leave_table(table=first, user=ana)
    for table in {"table": first.code}, {}, {"table": others.code}:
        browse(ana).post("/players/cyd/report/", {"reason": "cheating", **table})
    reports = Report.objects.order_by("pk")
    assert [report.table for report in reports] == [first, last]
    page = browse(admin).get(f"/admin/reports/report/{reports[0].pk}/change/").text
    assert all(words in page for words in (f"/t/{first.code}/replay", "Lost by leaving", "last day: 1"))
