from concurrent.futures import ThreadPoolExecutor
from uuid import uuid4

import pytest
from django.db import connection
from openskill.models import PlackettLuce

from accounts.chart import chart_of
from accounts.models import Rating, Record
from accounts.sanctions import impose
from tests.accounts.results import finish


@pytest.fixture
def four(account):
    return [account(name) for name in ("ana", "ben", "cyd", "dev")]


def points(users):
    return [user.ratings.get().points for user in users]


def test_a_free_for_all_is_rated_as_openskill_rates_it(four):
    model = PlackettLuce()
    expected = [[model.rating()] for _ in four]
    for ranks in ([2, 1, 4, 2], [1, 4, 3, 2]):
        finish(list(zip(four, ranks, strict=True)))
        expected = model.rate(expected, ranks=ranks)
    assert [user.ratings.get().mu for user in four] == pytest.approx([team[0].mu for team in expected])
    for user in four:
        assert 1000 + sum(user.records.values_list("rating_change", flat=True)) == user.ratings.get().points


def test_partners_gain_and_lose_together(four):
    finish(list(zip(four, [1, 3, 1, 3], strict=True)), teams=[[0, 2], [1, 3]])
    ana, ben, cyd, dev = points(four)
    assert ana == cyd > 1000 > ben == dev


def test_whoever_abandons_loses_though_their_team_wins(four):
    finish(list(zip(four, [1, 2, 4, 2], strict=True)), teams=[[0, 2], [1, 3]])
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


def test_a_leaderboard_ranks_one_game_and_leaves_out_the_banned(four, client, moderator, django_assert_max_num_queries):
    ana, ben, cyd, dev = four
    finish([(ana, 2), (ben, 1)])
    finish([(cyd, 1), (dev, 2)])
    finish([(dev, 1), (ana, 2)], game="quarto")
    impose(user=dev, kind="ban", reason="Cheating", author=moderator, lasts=None)
    with django_assert_max_num_queries(3):
        page = client.get("/leaderboards/?game=sobesobe").context["page"]
    assert [(rating.place, rating.user) for rating in page] == [(1, ben), (1, cyd), (3, ana)]


def test_a_chart_spans_its_points_even_when_they_never_move():
    assert chart_of([1000, 1100, 950]).line == "0.0,66.7 50.0,0.0 100.0,100.0"
    assert chart_of([1000, 1000]).levels == ((1000, "100.0"), (1025, "0.0"))
