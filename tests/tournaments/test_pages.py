import csv
import io

import pytest
from django.contrib.auth.models import Group

from accounts.models import MODERATORS
from accounts.services import update_profile
from tests.tournaments.conftest import open_tables, play_round
from tournaments.models import Tournament
from tournaments.pages.forms import TournamentForm
from tournaments.pages.results import as_text

GAMES = ["sobesobe", "uno", "quarto", "euchre", "giretra"]


@pytest.mark.parametrize("game", GAMES)
def test_the_form_needs_only_a_name(browse, ana, game):
    page = browse(ana).get(f"/tournaments/new/{game}")
    form = page.context["form"]
    assert isinstance(form, TournamentForm)
    sent = {field.name: field.value() for field in form if field.value() not in (None, False)} | {"name": "Thursday"}

    answer = browse(ana).post(f"/tournaments/new/{game}", sent)

    made = Tournament.objects.get()
    assert answer.url == made.get_absolute_url()
    assert (made.game, made.rounds, made.turn_seconds, made.options) == (game, 4, 60, made.game_type.options_of())


def test_a_visitor_is_asked_to_sign_in_to_make_one_but_joins_with_a_name_alone(night, browse):
    (tournament, _), visitor = night(count=1, start=False), browse()
    assert visitor.get("/tournaments/new/uno").url == "/accounts/login/?next=/tournaments/new/uno"

    page = visitor.post(f"{tournament.get_absolute_url()}/join", {"display_name": "<b>Eva</b>"}, follow=True).text

    assert "&lt;b&gt;Eva&lt;/b&gt;" in page
    assert "<b>Eva" not in page
    assert f'content="5; url={tournament.get_absolute_url()}/next"' in page
    assert "Thursday" in visitor.get("/").text


def test_the_home_pages_box_takes_a_tournaments_code_or_link(night, browse):
    tournament, _ = night(start=False)
    for typed in f" {tournament.code.lower()} ", f"https://cards.example.org{tournament.get_absolute_url()}/screen":
        assert browse().get("/join", {"code": typed}).url == tournament.get_absolute_url()
    assert "No tournament has that code." in browse().get("/join", {"code": "2222222"}, follow=True).text


def test_without_a_script_each_page_leads_to_the_next(night, browse):
    tournament, [player, *_] = night(count=4, break_seconds=60)
    [table], phone = open_tables(), browse(player)
    assert phone.get(f"{tournament.get_absolute_url()}/next").url == table.get_absolute_url()
    play_round()
    assert f'href="/t/{table.code}/onward"' in phone.get(table.get_absolute_url()).text
    assert f'url={tournament.get_absolute_url()}/next"' in phone.get(table.get_absolute_url()).text
    assert phone.get(f"/t/{table.code}/onward").url == tournament.get_absolute_url()
    assert "Round 1 of 2 is over" in phone.get(f"{tournament.get_absolute_url()}/next", follow=True).text


def test_the_organiser_is_offered_as_many_rounds_as_can_be_paired(night, browse, ana):
    tournament, _ = night("quarto", 4, start=False, rounds=7)
    assert "Start, with 3 rounds" in browse(ana).get(tournament.get_absolute_url()).text
    page = browse(ana).post(f"{tournament.get_absolute_url()}/start", {"rounds": 3}, follow=True)
    assert "Round 1 of 3" in page.text


@pytest.mark.parametrize("game", [game for game in GAMES if game != "quarto"])
def test_afterwards_a_deal_shows_every_table_and_leads_to_its_replay(night, browse, game):
    tournament, players = night(game, duplicate=True, rounds=1, deals=2)
    tables, deal = open_tables(), f"{tournament.get_absolute_url()}/rounds/1/deals"
    assert browse().get(f"{deal}/1").status_code == 409
    play_round()

    page = browse(players[0]).get(f"{deal}/2").text

    assert all(player.display_name in page for player in players)
    assert all(f"/t/{table.code}/replay?deal=2" in page for table in tables)
    assert "Unlike what follows" in browse().get(f"/rules/{game}?table={tables[0].code}").text
    assert browse().get(f"/t/{tables[0].code}/replay?deal=2").context["move"] > 0
    assert {browse().get(f"{deal}/{number}").status_code for number in (0, 3)} == {404}


def test_names_stay_text_in_the_spreadsheet(night, browse):
    tournament, players = night("quarto", 4, rounds=1)
    for player, name in zip(players, ['=HYPERLINK("x")', "007", 'Zé, "o Rei"', "a;=1+1"], strict=True):
        update_profile(player, display_name=name, avatar_url="")
    play_round()

    answer = browse().get(f"{tournament.get_absolute_url()}/results.csv")

    header, *rows = csv.reader(io.StringIO(answer.content.decode("utf-8-sig")))
    assert header == ["Place", "Player", "Points", "Round 1"]
    assert {row[1] for row in rows} == {'\'=HYPERLINK("x")', "'007", 'Zé, "o Rei"', "a;'=1+1"}
    assert sum(float(row[2]) for row in rows) == 2


@pytest.mark.parametrize("name", ["+1", "-1", "@SUM(A1)", "\N{FULLWIDTH EQUALS SIGN}1", "1/2", "TRUE", " =1", "'a"])
def test_whatever_a_spreadsheet_would_read_as_more_than_text_gets_an_apostrophe(name):
    assert as_text(name) == f"'{name}"


def test_a_moderator_sees_and_stops_any_tournament(night, member, browse):
    tournament, _ = night()
    moderator = member("mod", is_staff=True)
    moderator.groups.add(Group.objects.get_or_create(name=MODERATORS)[0])
    staff = browse(moderator)
    assert tournament.code in staff.get("/admin/tournaments/tournament/").text
    tables = staff.get(f"/admin/lobby/table/?sitting__round__tournament={tournament.pk}")
    assert set(tables.context["cl"].queryset) == set(open_tables())

    staff.post("/admin/tournaments/tournament/", {"action": "stop", "_selected_action": tournament.pk})

    assert (Tournament.objects.get().status, open_tables()) == ("finished", [])
