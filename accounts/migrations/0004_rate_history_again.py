"""Rate every stored game again, in order, so that old ratings and their charts mean what new ones do.

A game that was rated stays rated. Its records do not say who left, but a leaver was ranked below their partner, or
in a game that nobody came first in.
"""

from collections import defaultdict
from itertools import groupby
from typing import Any

from django.db import migrations
from django.db.models import F

from accounts.skill import Outcome, Skill, settle

_WITH_PARTNERS = ("euchre", "giretra")
_BATCH = 500


def _outcome(record: Any, records: list[Any]) -> Outcome:
    ranks = {other.rank for other in records}
    if 1 not in ranks or any(other.side == record.side and other.rank < record.rank for other in records):
        return Outcome.LEFT
    if ranks == {1}:
        return Outcome.DREW
    return Outcome.WON if record.rank == 1 else Outcome.LOST


def _rate(records: list[Any], skills: dict[int, Skill]) -> None:
    before = {r.user_id: skills.setdefault(r.user_id, Skill(r.user_id)).points for r in records}
    sides = defaultdict(list)
    for record in records:
        sides[record.side].append((skills[record.user_id], _outcome(record, records)))
    settle(list(sides.values()), records[0].finished_at)
    for record in records:
        record.rating = skills[record.user_id].points
        record.rating_change = record.rating - before[record.user_id]


def _rate_game_again(apps: Any, game: str) -> None:
    Rating, Record, Rivalry = (apps.get_model("accounts", name) for name in ("Rating", "Record", "Rivalry"))
    skills: dict[int, Skill] = {}
    history = list(Record.objects.filter(game=game, rated=True).order_by("finished_at", "game_id", "seat"))
    for _game_id, records in groupby(history, lambda record: record.game_id):
        _rate(list(records), skills)
    Record.objects.bulk_update(history, ["rating", "rating_change"], _BATCH)

    played_at = {record.user_id: record.finished_at for record in history}
    ratings = {rating.user_id: rating for rating in Rating.objects.filter(game=game)}
    for user, rating in ratings.items():
        skill = skills.setdefault(user, Skill(user, rating.mu, rating.sigma))
        rating.mu, rating.sigma, rating.points = skill.mu, skill.sigma, skill.points
        rating.played_at = played_at.get(user, rating.played_at)
    Rating.objects.bulk_update(ratings.values(), ["mu", "sigma", "points", "played_at"], _BATCH)
    rivalries = [
        Rivalry(game=game, user_id=user, opponent_id=opponent, points=dealings.points)
        for user in ratings
        for opponent, dealings in skills[user].dealings.items()
        if opponent in ratings
    ]
    Rivalry.objects.filter(game=game).delete()
    Rivalry.objects.bulk_create(rivalries, _BATCH)


def rate_again(apps: Any, _editor: Any) -> None:
    records, ratings = (apps.get_model("accounts", name).objects for name in ("Record", "Rating"))
    records.exclude(game__in=_WITH_PARTNERS).update(side=F("seat"))
    records.filter(game__in=_WITH_PARTNERS, seat__in=[1, 3]).update(side=1)
    games = set(ratings.values_list("game", flat=True).distinct())
    ratings.exclude(user__deleted_at=None).delete()
    for game in games:
        _rate_game_again(apps, game)


class Migration(migrations.Migration):
    dependencies = [("accounts", "0003_fair_ratings")]

    operations = [migrations.RunPython(rate_again, migrations.RunPython.noop)]
