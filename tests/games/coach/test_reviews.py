import asyncio
from dataclasses import asdict
from random import Random

import pytest
import time_machine
from django.utils import timezone

from games import services
from games.coach import reviews
from games.coach.advice import Advice
from games.coach.models import Review
from games.coach.verdicts import Findings, Verdict
from games.engine.match import Kind
from games.models import Move
from games.registry import game_type
from games.runtime import log
from tests.games.coach.conftest import every_game, has_a_choice, play_on, stop


def work():
    asyncio.run(reviews.work_on_reviews())


@pytest.fixture
def asked(start, browse, ana):
    """A short game, whose review Ana has just asked for."""

    def ask(game="sobesobe", moves=30):
        table, client = start(game), browse(ana)
        play_on(table, moves)
        stop(table)
        assert "Thinking: 0 of" in client.get(f"/t/{table.code}/review").text
        return table, client

    return ask


@every_game
def test_a_review_weighs_each_decision_from_the_seats_own_view_and_is_stored(game, asked, monkeypatch):
    monkeypatch.setattr(reviews, "SLICE", 2)
    table, client = asked(game)
    work()
    page, stored = client.get(f"/t/{table.code}/review"), Review.objects.get()
    assert "Where you gained and lost" in page.text
    assert page.text.count('class="scene"') >= stored.total
    assert ("Was it the cards?" in page.text) == (game != "quarto")
    assert (len(stored.verdicts), stored.done, stored.due_at) == (stored.total, stored.total, None)

    verdict, steps = Verdict(**stored.verdicts[-1]), list(log.steps_after(table.pk, None))
    match = steps[verdict.move].match
    chances = game_type(game).bots["hard"].weigh(match.view(0), match.legal_actions(0), Random(0))
    assert (verdict.played, verdict.best_chance) == (steps[verdict.move + 1].entry.action, round(max(chances), 2))
    assert "You chose" in client.get(f"/t/{table.code}/replay", {"move": verdict.move}).text


def test_only_a_player_has_a_review(start, browse, member):
    table = start("sobesobe")
    stop(table)
    assert [browse(user).get(f"/t/{table.code}/review").status_code for user in (None, member("rui"))] == [403, 403]
    assert not Review.objects.exists()


def test_moves_that_a_bot_made_for_someone_are_not_theirs(start, browse, ana, member):
    table = start("sobesobe", member("rui"))
    play_on(table, 12, kind=Kind.TIMEOUT)
    services.abandon_game(table=table, seat=0)
    play_on(table, 30)
    services.abandon_game(table=table, seat=1)
    assert Move.objects.filter(seat=0, kind=Kind.PLAY).exists()
    assert "You had no choice to make" in browse(ana).get(f"/t/{table.code}/review").text


def test_a_review_that_a_dead_server_had_claimed_is_finished_when_the_lease_ends(asked):
    asked()
    assert reviews._claim()
    work()
    assert Review.objects.get().done == 0
    with time_machine.travel(timezone.now() + reviews.LEASE):
        work()
    assert Review.objects.get().is_whole


def test_a_slice_that_two_servers_both_weighed_is_stored_once(asked):
    asked()
    stale = Review.objects.get()
    work()
    whole = Review.objects.get().verdicts
    reviews._store(stale, [Verdict(0, "in", "in", 1, 1, 1)])
    assert Review.objects.get().verdicts == whole


def test_a_move_that_the_rules_no_longer_allow_is_left_out(start, browse, ana):
    table = start("sobesobe")
    match = play_on(table, until=lambda match: has_a_choice(match) and match.view(0).phase == "CardExchange")
    play_on(table, 1)
    stop(table)
    Move.objects.filter(seq=match.seq + 1).update(action=" ".join(["exchange", *map(str, match.view(0).hand)]))
    browse(ana).get(f"/t/{table.code}/review")
    work()
    review = Review.objects.get()
    assert (review.is_whole, len(review.verdicts)) == (True, review.total - 1)


def test_the_costliest_moves_are_the_three_greatest_losses_and_the_chart_shows_gains_too():
    options = ["good", "poor", "awful"]
    played = [("good", 10), ("poor", 4), ("awful", 1), ("poor", 0.2), ("awful", 10), ("poor", 1)]
    findings = Findings(
        [
            Verdict.of(move, action, Advice.of(options, [60, 60 - gap, 60 - 2 * gap]))
            for move, (action, gap) in enumerate(played)
        ]
    )
    assert [(mark.rank, mark.verdict.move, mark.verdict.best) for mark in findings.costliest] == [
        (1, 4, "good"),
        (2, 1, "good"),
        (3, 2, "good"),
    ]
    assert [verdict.swing for verdict in findings.verdicts] == [10, -4, -2, 0, -20, -1]
    assert [(mark.y, mark.bar) for mark in findings.marks[::4]] == [(40, 50), (60, 100)]


@pytest.mark.parametrize(("chance", "as_good"), [(59.9, True), (50, False)])
def test_a_move_that_differs_from_the_bots_is_called_as_good_only_if_it_is(asked, chance, as_good):
    table, client = asked()
    Review.objects.update(total=1, done=1, verdicts=[asdict(Verdict(0, "in", "out", chance, 60, chance))])
    assert ("Yours is as good" in client.get(f"/t/{table.code}/review").text) == as_good


def test_random_play_scores_about_nothing_and_the_best_play_a_hundred():
    rng, options = Random(0), ["a", "b", "c"]
    advice = [Advice.of(options, [rng.uniform(30, 70) for _ in options]) for _ in range(1000)]

    def score(choose):
        return Findings([Verdict.of(move, choose(each), each) for move, each in enumerate(advice)]).score

    assert score(lambda each: rng.choice(options)) < 8
    assert score(lambda each: each.best.action) == 100
    assert Findings([Verdict(0, "a", "a", 50, 50, 50)]).score is None
