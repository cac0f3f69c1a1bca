from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from importlib import import_module
from uuid import uuid4

import pytest
from django.apps import apps
from django.db import connection
from django.utils import timezone

from accounts.chart import chart_of
from accounts.models import Rating, Record
from accounts.sanctions import impose
from tests.accounts.results import finish
from tests.support.clients import refusal


@pytest.fixture
def four(account):
    return [account(name) for name in ("ana", "ben", "cyd", "dev")]


def points(users):
    return [user.ratings.get().points for user in users]


def test_a_records_changes_add_up_to_the_rating(four):
    for ranks in ([2, 1, 4, 2], [1, 4, 3, 2]):
        finish(list(zip(four, ranks, strict=True)))
    for user in four:
        assert 1000 + sum(user.records.values_list("rating_change", flat=True)) == user.ratings.get().points


def test_one_win_three_losses_and_a_draw_end_below_the_start(four, api):
    ana, ben = four[:2]
    for ranks in (1, 2), (2, 1), (2, 1), (2, 1), (1, 1):
        finish(list(zip([ana, ben], ranks, strict=True)))
    assert all(change < 0 for change in ana.records.filter(rank=2).values_list("rating_change", flat=True))
    assert api().get("/api/players/ANA").json() == {
        "username": "ana",
        "displayName": "Ana",
        "ratings": {"sobesobe": {"points": ana.ratings.get().points, "games": 5, "provisional": True}},
    }
    assert ana.ratings.get().points < 1000
    assert api().get("/api/players/cyd").json()["ratings"] == {}
    assert refusal(api().get("/api/players/nobody")) == (404, "USER_NOT_FOUND")


def test_history_names_the_others_and_says_won_or_lost(four, client):
    finish(list(zip(four, [3, 1, 3, 1], strict=True)), teams=[[0, 2], [1, 3]])
    page = client.get("/players/ana/")
    (past,) = page.context["history"]
    assert (past.opponents, past.partners) == ([four[1], four[3]], [four[2]])
    assert all(words in page.text for words in ("Lost", "Ben", "Partner:"))


def test_stored_ratings_are_worked_out_again_with_their_history(four):
    for ranks in (1, 2), (2, 1), (2, 1):
        finish(list(zip(four, ranks, strict=False)))
    history = Record.objects.order_by("pk").values_list("rating", "rating_change")
    expected = list(history), points(four[:2])
    Record.objects.update(rating=1013, rating_change=13, side=0)
    Rating.objects.update(points=1013, mu=30)
    import_module("accounts.migrations.0004_rate_history_again").rate_again(apps, None)
    assert (list(history.all()), points(four[:2])) == expected


def test_partners_gain_and_lose_together(four):
    finish(list(zip(four, [1, 3, 1, 3], strict=True)), teams=[[0, 2], [1, 3]])
    ana, ben, cyd, dev = points(four)
    assert ana == cyd > 1000 > ben == dev


def test_whoever_abandons_loses_though_their_team_wins(four):
    finish(list(zip(four, [1, 2, 4, 2], strict=True)), teams=[[0, 2], [1, 3]], left=[2])
    ana, ben, cyd, _ = points(four)
    assert ana > 1000 > ben == cyd


def test_an_unrated_game_is_one_query_and_moves_no_rating(four, django_assert_num_queries):
    with django_assert_num_queries(1):
        finish([(four[0], 1), (four[1], 2)], rated=False)
    assert (Record.objects.count(), Rating.objects.count()) == (2, 0)


def test_each_game_counts_once_however_many_servers_record_it(member):
    ana, ben, games = member("ana"), member("ben"), [uuid4() for _ in range(4)]

    def record(game_id):
        finish([(ana, 1), (ben, 2)], game_id=game_id)
        connection.close()

    with ThreadPoolExecutor(4) as threads:
        list(threads.map(record, sorted(games * 3)))
    assert list(Rating.objects.order_by("user").values_list("played", "wins")) == [(4, 4), (4, 0)]
    assert Record.objects.count() == 8


def test_a_leaderboard_has_only_settled_and_active_players(four, client, moderator, django_assert_max_num_queries):
    ana, ben, cyd, dev = four
    finish([(ana, 2), (ben, 1)])
    finish([(cyd, 1), (dev, 2)])
    finish([(dev, 1), (ana, 2)], game="quarto")
    assert not client.get("/leaderboards/?game=sobesobe").context["page"]
    Rating.objects.update(sigma=4)
    impose(user=dev, kind="ban", reason="Cheating", author=moderator, lasts=None)
    with django_assert_max_num_queries(3):
        page = client.get("/leaderboards/?game=sobesobe").context["page"]
    assert [(rating.place, rating.user) for rating in page] == [(1, ben), (1, cyd), (3, ana)]
    ben.ratings.update(played_at=timezone.now() - timedelta(days=31))
    assert [rating.user for rating in client.get("/leaderboards/?game=sobesobe").context["page"]] == [cyd, ana]


def test_a_chart_spans_its_points_even_when_they_never_move():
    assert chart_of([1000, 1100, 950]).line == "0.0,66.7 50.0,0.0 100.0,100.0"
    assert chart_of([1000, 1000]).levels == ((1000, "100.0"), (1025, "0.0"))
