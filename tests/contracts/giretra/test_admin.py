import pytest
from django.contrib.auth.models import Permission
from django.urls import reverse

from games.giretra.game import GAME
from games.giretra.models import RemoteBot
from tests.contracts.giretra.servers import Reply, bot_server, on
from tests.support.stores import free_port


@pytest.fixture
def staff(client, member):
    client.force_login(member("staff", is_staff=True, is_superuser=True))
    return client


def add(client, url):
    return client.post(reverse("admin:giretra_remotebot_add"), {"name": "Rakoto", "url": url, "enabled": "on"})


def verdict(client, url):
    bot = RemoteBot.objects.create(name="Rakoto", url=url)
    form = {"action": "test_bot", "_selected_action": bot.pk}
    return client.post(reverse("admin:giretra_remotebot_changelist"), form, follow=True).text


def test_a_bot_that_staff_add_can_be_seated_until_it_is_switched_off(staff):
    add(staff, "http://bots:5060/api")
    level = RemoteBot.objects.get().level
    assert GAME.levels()[level] == "Rakoto"
    RemoteBot.objects.update(enabled=False)
    assert level not in GAME.levels()


def test_a_member_cannot_add_a_bot(client, member):
    client.force_login(member())
    add(client, "http://bots")
    assert not RemoteBot.objects.exists()


def test_only_a_plain_web_address_is_taken(staff):
    for url in ("file:///bot", "bots:5060", "http://", "http://a:b@bots", "http://bots?x", "http://bots:x", "http://["):
        assert "Enter an http or https address" in add(staff, url).text, url


def test_the_test_puts_every_kind_of_question_to_a_sound_bot(staff):
    with bot_server() as server:
        assert "played a deal with no error" in verdict(staff, server.url)
    assert all(map(server.bodies, ["choose-cut", "choose-negotiation-action", "choose-card", "deal-ended", "DELETE"]))


def test_the_test_quotes_a_wrong_answer_as_text(staff):
    with bot_server(on("choose-cut", Reply(b"<b>hello</b>"))) as server:
        assert "choose-cut answered &#x27;&lt;b&gt;hello" in verdict(staff, server.url)


def test_the_test_says_when_nothing_listens(staff):
    assert "ConnectError" in verdict(staff, f"http://127.0.0.1:{free_port()}")


def test_staff_who_may_only_look_cannot_read_a_key(client, member):
    looker = member("looker", is_staff=True)
    looker.user_permissions.add(Permission.objects.get(codename="view_remotebot"))
    client.force_login(looker)
    bot = RemoteBot.objects.create(name="Rakoto", url="http://bots", key="sesame")
    page = client.get(reverse("admin:giretra_remotebot_change", args=[bot.pk])).text
    assert ("Rakoto" in page, "sesame" in page) == (True, False)
    assert client.get(reverse("admin:giretra_remotebot_changelist"), {"key__startswith": "s"}).status_code == 400
