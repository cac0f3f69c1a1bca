from datetime import timedelta

import pytest
from django.contrib.admin.models import LogEntry
from django.utils import timezone

from accounts.chores import clear_old_guests
from accounts.models import Sanction, User
from accounts.ownership import delete_account
from chat.lines import recent_lines
from chat.reports.models import Report
from chat.services import delete_message, edit_message, send_message
from core.refusals import Forbidden
from games.services import join_table
from lobby.services import create_table


@pytest.fixture
def insult(account):
    """Ben's, to Ana."""
    ana, ben = account("ana"), account("ben")
    table = create_table(host=ana, game="sobesobe", capacity=3)
    join_table(table=table, user=ben)
    send_message(table=table, author=ana, text="Good luck")
    return send_message(table=table, author=ben, text="<b>You fool</b>")


def address_of(message):
    return f"/t/{message.table.code}/messages/{message.pk}/report"


@pytest.fixture
def report(insult, browse):
    browse(insult.table.host).post(address_of(insult), {"reason": "abuse"})
    return Report.objects.get()


def decide(client, report, outcome, lasts=24):
    page = f"/admin/reports/report/{report.pk}/change/"
    return client.post(page, {"outcome": outcome, "reason": "Insults", "lasts": lasts}, follow=True)


def test_a_report_sent_twice_is_one_and_may_block_too(insult, browse):
    ana = insult.table.host
    for _ in range(2):
        browse(ana).post(address_of(insult), {"reason": "abuse", "block": "on"})
    assert Report.objects.get().player == ana.blocks.get().blocked == insult.author


def test_a_report_needs_a_reporter_and_somebody_elses_message_at_that_table(insult, browse):
    ana, form = insult.table.host, {"reason": "abuse"}
    elsewhere = address_of(insult).replace(insult.table.code, create_table(host=ana, game="quarto", capacity=2).code)
    assert browse().post(address_of(insult), form).url.startswith("/accounts/login/")
    assert browse(insult.author).post(address_of(insult), form).status_code == 400
    assert browse(ana).post(elsewhere, form).status_code == 404
    assert browse(ana).post(address_of(insult), {"reason": "none"}).context["form"].errors
    assert not Report.objects.exists()


def test_the_form_does_not_bring_a_deleted_message_back(insult, browse):
    delete_message(table=insult.table, author=insult.author, message_id=insult.pk)
    assert "You fool" not in browse(insult.table.host).get(address_of(insult)).text


def test_the_queue_shows_the_chat_around_a_message_and_what_it_said_before(report, browse, moderator):
    edit_message(table=report.message.table, author=report.player, message_id=report.message_id, text="Sorry")
    client = browse(moderator)
    assert client.get("/admin/").context["now"]["open_reports"] == 1
    page = client.get(f"/admin/reports/report/{report.pk}/change/").text
    assert all(text in page for text in ("Good luck", "&lt;b&gt;You fool", "Sorry"))
    assert "<b>You fool" not in page


@pytest.mark.parametrize(
    ("outcome", "hidden", "sanctions"),
    [("dismissed", False, []), ("hidden", True, []), ("muted", True, ["mute"]), ("banned", True, ["ban"])],
)
def test_one_step_resolves_a_report_once_and_leaves_a_trail(report, browse, moderator, outcome, hidden, sanctions):
    client = browse(moderator)
    assert decide(client, report, outcome).context["cl"].result_count == 0
    assert "already" in decide(client, report, "banned").text
    report.refresh_from_db()
    assert (report.status, report.resolved_by) == (outcome, moderator)
    assert recent_lines(report.message.table_id)[-1].hidden == hidden
    assert [sanction.kind for sanction in Sanction.objects.filter(author=moderator, reason="Insults")] == sanctions
    assert LogEntry.objects.filter(user=moderator).count() == 1 + len(sanctions)


def test_a_mute_ends_when_it_says_and_can_be_lifted(report, browse, moderator):
    client, line = browse(moderator), {"table": report.message.table, "author": report.player, "text": "Again"}
    decide(client, report, "muted", lasts=1)
    mute = Sanction.objects.get()
    assert timedelta(minutes=59) < mute.ends_at - timezone.now() <= timedelta(hours=1)
    with pytest.raises(Forbidden, match="Insults"):
        send_message(**line)
    client.post("/admin/accounts/sanction/", {"action": "lift", "_selected_action": mute.pk})
    assert Sanction.objects.get().lifted_by == moderator
    assert send_message(**line).pk


def test_a_player_is_reported_without_a_message(insult, browse, moderator):
    browse(insult.table.host).post("/players/ben/report/", {"reason": "cheating", "note": "Stalls"})
    client, report = browse(moderator), Report.objects.get()
    assert "You fool" in client.get(f"/admin/reports/report/{report.pk}/change/").text
    assert "not about a message" in decide(client, report, "hidden").text
    decide(client, report, "banned", lasts=0)
    assert Sanction.objects.get().ends_at is None


def test_a_moderator_judges_neither_themselves_nor_other_staff(report, browse, moderator):
    report.player.is_staff = True
    report.player.save()
    report.player.groups.set(moderator.groups.all())
    assert "concerns you" in decide(browse(report.player), report, "dismissed").text
    assert "Only an administrator" in decide(browse(moderator), report, "banned").text
    assert Report.objects.get().status == "open"
    assert not recent_lines(report.message.table_id)[-1].hidden


@pytest.mark.parametrize("outcome", ["open", "muted"])
def test_reports_and_sanctions_outlast_the_accounts_that_they_name(report, browse, moderator, outcome):
    client = browse(moderator)
    if outcome != "open":
        decide(client, report, outcome)
    delete_account(report.player)
    delete_account(report.reporter)
    assert Report.objects.get().status == outcome
    assert Sanction.objects.count() == (outcome == "muted")
    assert "You fool" in client.get(f"/admin/reports/report/{report.pk}/change/").text


def test_an_old_guest_whom_a_report_or_a_sanction_names_is_not_cleared_away(moderator):
    long_ago = timezone.now() - timedelta(days=400)
    reporter, reported, muted, _ = (
        User.objects.create(username=f"guest{number}", kind="guest", date_joined=long_ago) for number in range(4)
    )
    Report.objects.create(reporter=reporter, player=reported, reason="profile")
    Sanction.objects.create(user=muted, kind="mute", reason="Spam", author=moderator)
    clear_old_guests()
    assert set(User.objects.filter(kind="guest")) == {reporter, reported, muted}
