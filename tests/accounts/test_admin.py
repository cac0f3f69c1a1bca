import pytest
from django.contrib import admin
from django.contrib.admin.models import ADDITION, LogEntry
from django.contrib.auth.models import Group
from django.core.management import CommandError, call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from accounts.models import MODERATORS, Sanction, User
from accounts.sanctions import impose
from chat.reports.services import file_report
from chat.services import edit_message, send_message
from games.bot_sessions import open_session
from games.models import Game, Move
from games.services import join_table, start_game
from lobby.models import Status, Table
from lobby.services import create_table
from sobesobe_site.staff.moderators import PERMISSIONS
from tests.accounts.results import finish

SEED = 987654321


def page_of(model, kind="changelist", *args):
    return reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_{kind}", args=args)


@pytest.fixture
def populate(account, moderator):
    """`populate("a")`: one more of everything."""

    def make(tag):
        ana, ben = account(f"ana_{tag}"), account(f"ben_{tag}")
        table = create_table(host=ana, game="sobesobe", capacity=2)
        join_table(table=table, user=ben)
        start_game(table=table, by=ana, seed=SEED)
        message = send_message(table=table, author=ben, text="Hello")
        edit_message(table=table, author=ben, message_id=message.pk, text="Hello!")
        file_report(reporter=ana, player=ben, message=message, reason="spam", note="")
        mute = impose(user=ben, kind="mute", reason="Spam", author=moderator, lasts=None)
        LogEntry.objects.log_actions(moderator.pk, [mute], ADDITION)
        finish([(ana, 1), (ben, 2)])
        open_session(game="euchre", token=f"secret-token-{tag}", caller="127.0.0.1", state={"hand": "secret-hand"})
        return table

    return make


def test_every_list_searches_and_makes_no_query_for_each_row(populate, browse, account):
    client = browse(account("root", is_staff=True, is_superuser=True))

    def queries():
        counts = {}
        for path in ["/admin/", *map(page_of, admin.site._registry)]:
            with CaptureQueriesContext(connection) as made:
                assert client.get(path).status_code == 200
            counts[path] = len(made)
        return counts

    populate("a")
    few = queries()
    populate("b"), populate("c")
    assert queries() == few
    for model, model_admin in admin.site._registry.items():
        assert model_admin.get_search_fields(client.get(page_of(model), {"q": "ana"}).wsgi_request), model


def test_every_filter_and_link_that_a_page_offers_works(populate, browse, moderator):
    table, client = populate("a"), browse(moderator)
    for model in admin.site._registry:
        if (answer := client.get(page_of(model))).status_code == 200:
            changes = answer.context["cl"]
            for spec in changes.filter_specs:
                for choice in list(spec.choices(changes))[-2:]:
                    assert client.get(page_of(model) + choice["query_string"]).status_code == 200, choice
    for model, row in ((User, table.host), (Table, table)):
        for link in admin.site.get_model_admin(model).links(row).split('"')[1::2]:
            assert client.get(link.replace("&amp;", "&")).status_code == 200, link


def test_no_page_shows_a_secret_of_a_game_in_progress(populate, browse, account):
    table, client = populate("a"), browse(account("root", is_staff=True, is_superuser=True))
    deal = Move.objects.get()
    Move.objects.create(game=deal.game, seq=2, kind="play", seat=0, action="exchange KS", made_at=deal.made_at)

    def everything():
        lists = [page_of(model) for model in admin.site._registry]
        rows = [page_of(model, "change", row.pk) for model in admin.site._registry for row in model.objects.all()]
        answers = [client.get(path) for path in lists + rows]
        assert {answer.status_code for answer in answers} == {200}
        return "".join(answer.text for answer in answers)

    of_the_game = [str(SEED), "exchange KS", str(deal.draws[0]).replace("'", "&#x27;")]
    shown = everything()
    assert not [secret for secret in [*of_the_game, "secret-", str(table.seats.first().key)] if secret in shown]
    for guess in ("move/?action__contains=KS", "move/?draws__icontains=A", "game/?seed__gt=1", "botsession/?token=a"):
        assert client.get(f"/admin/games/{guess}").status_code == 400
    Game.objects.update(finished_at=deal.made_at)
    shown = everything()
    assert all(secret in shown for secret in of_the_game)


def test_moderators_hold_exactly_the_listed_permissions(moderator):
    assert moderator.get_all_permissions() == PERMISSIONS


def test_a_moderator_edits_and_deletes_nothing_and_sees_no_address(populate, browse, moderator):
    ana, client = populate("a").host, browse(moderator)
    for model in admin.site._registry:
        if row := model.objects.first():
            assert client.post(page_of(model, "delete", row.pk), {"post": "yes"}).status_code == 403, model
            if model._meta.model_name != "report":
                assert client.post(page_of(model, "change", row.pk)).status_code == 403, model
    assert client.get(page_of(Group)).status_code == 403
    assert client.get(f"/admin/accounts/user/{ana.pk}/password/").status_code == 403
    assert ana.email not in client.get(page_of(User, "change", ana.pk)).text
    assert client.get(page_of(User), {"q": ana.email}).context["cl"].result_count == 0
    assert client.get(page_of(User), {"email__startswith": "a"}).status_code == 400
    assert browse(ana).get("/admin/").url.startswith("/admin/login/")


def test_a_sanction_is_imposed_without_a_report_and_shuts_every_page(account, browse, moderator):
    ana, client = account("ana"), browse(moderator)
    hers, terms = browse(ana), {"kind": "ban", "reason": "Cheating", "lasts": 168}
    assert client.post(page_of(Sanction, "add"), {"user": moderator.pk, **terms}).context["errors"]
    assert client.post(page_of(Sanction, "add"), {"user": ana.pk, **terms}).status_code == 302
    assert (Sanction.objects.get().user, Sanction.objects.get().author) == (ana, moderator)
    assert "Cheating" in client.get(page_of(LogEntry)).text
    for answer in (hers.get("/"), hers.post("/play", {"game": "sobesobe"}), hers.get("/accounts/signup/")):
        assert answer.status_code == 403
        assert "Cheating" in answer.text
    assert hers.get("/accounts/login/").status_code == 200


def test_an_offensive_profile_is_reset(account, browse, moderator):
    ana = account("ana", avatar_url="https://example.org/rude.png")
    browse(moderator).post(page_of(User), {"action": "reset_profile", "_selected_action": ana.pk})
    ana.refresh_from_db()
    assert (ana.display_name, ana.avatar_url) == (f"Player {ana.pk}", "")


def test_an_administrator_edits_a_user_and_deleting_one_blanks_the_row(populate, browse, account):
    ana, client = populate("a").host, browse(account("root", is_staff=True, is_superuser=True))
    form = {"username": "ana_a", "display_name": "Ana", "sanctions-TOTAL_FORMS": 0, "sanctions-INITIAL_FORMS": 0}
    for taken in ({"username": "BEN_A"}, {"email": "BEN_A@example.org"}):
        assert client.post(page_of(User, "change", ana.pk), form | taken).context["errors"]
    assert client.post(page_of(User, "change", ana.pk), form).status_code == 302
    client.post(page_of(User, "delete", ana.pk), {"post": "yes"})
    assert Table.objects.get().host.display_name == "Former player"


@pytest.mark.django_db(transaction=True)
def test_a_moderator_ends_a_game_and_closes_a_table(populate, browse, moderator):
    playing, client = populate("a"), browse(moderator)
    waiting = create_table(host=playing.host, game="quarto", capacity=2)
    assert 'value="end"' in client.get(page_of(Game, "change", playing.pk)).text
    client.post(page_of(Game), {"action": "end", "_selected_action": playing.pk})
    client.post(page_of(Table), {"action": "close", "_selected_action": waiting.pk})
    assert set(Table.objects.values_list("status", flat=True)) == {Status.ABANDONED}
    assert LogEntry.objects.filter(change_message="Closed").count() == 2
    assert 'value="end"' not in client.get(page_of(Game, "change", playing.pk)).text


def test_the_command_gives_and_takes_the_role(account):
    account("ana")
    call_command("moderator", "ANA")
    assert User.objects.filter(is_staff=True, groups__name=MODERATORS).exists()
    call_command("moderator", "ana", "--remove")
    assert not User.objects.get().is_staff
    with pytest.raises(CommandError, match="sign up first"):
        call_command("moderator", "nobody")


@pytest.mark.parametrize("user", ["bob", "9" * 30, "\0", ""])
def test_a_sanction_for_something_that_is_no_player_is_a_form_error(browse, moderator, user):
    client, page = browse(moderator), page_of(Sanction, "add")
    answer = client.post(page, {"user": user, "kind": "mute", "reason": "Spam", "lasts": 24})
    assert list(answer.context["adminform"].form.errors) == ["user"]
    assert client.get(page, {"user": user}).status_code in {200, 400}
    assert f'<option value="{moderator.pk}" selected>' in client.get(page, {"user": moderator.pk}).text
