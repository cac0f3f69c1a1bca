from datetime import UTC, datetime
from unittest.mock import ANY
from uuid import uuid4

from accounts.models import Record
from tests.support.clients import refusal


def test_only_your_own_profile_shows_your_address(ana, rui):
    public = rui.ok("GET", f"/api/users/{ana.id}")
    assert public == {
        "id": ana.id,
        "username": ana.username,
        "displayName": "Ana",
        "avatarUrl": None,
        "statistics": ANY,
    }
    own = ana.ok("GET", "/api/auth/user")
    assert own == public | {"email": f"{ana.username.lower()}@example.org", "createdAt": ANY, "lastLoginAt": ANY}
    assert own["lastLoginAt"] >= own["createdAt"]


def test_a_change_keeps_what_it_leaves_out(ana):
    path, picture = f"/api/users/{ana.id}", "https://example.org/a.png"
    changed = ana.ok("PUT", path, {"displayName": " Ana Sofia ", "avatarUrl": picture})
    assert changed == {"id": ana.id, "username": ana.username, "displayName": "Ana Sofia", "avatarUrl": picture}
    assert ana.ok("PUT", path, {"displayName": "Ana"})["avatarUrl"] == picture
    assert ana.ok("PUT", path, {"avatarUrl": None}) == changed | {"displayName": "Ana", "avatarUrl": None}


def test_a_bad_change_names_its_field_and_changes_nothing(ana, rui):
    path = f"/api/users/{ana.id}"
    before = ana.ok("GET", path)
    assert refusal(rui.put(path, json={"displayName": "Mine"})) == (403, "FORBIDDEN")
    for field, value in (
        ("displayName", ""),
        ("displayName", "x" * 51),
        ("displayName", "two\nlines"),
        ("avatarUrl", "http://example.org/a.png"),
        ("avatarUrl", "javascript:alert(1)"),
    ):
        answer = ana.put(path, json={field: value})
        assert (refusal(answer), list(answer.json()["error"]["details"])) == ((400, "INVALID_REQUEST"), [field])
    assert ana.ok("GET", path) == before


def test_a_newcomer_has_no_best_game(ana):
    statistics = ana.ok("GET", f"/api/users/{ana.id}/statistics")
    assert (statistics.pop("userId"), statistics.pop("bestGame")) == (ana.id, None)
    assert set(statistics.values()) == {0}


def test_statistics_count_sobesobe_alone_and_only_the_prizes_won(member, api):
    user, when = member(), datetime(2030, 1, 2, 3, 4, 5, tzinfo=UTC)

    def record(game, seat, won, **details):
        common = {"game_id": uuid4(), "table_code": "ABCDEF", "finished_at": when, "rank": 1, "rated": False}
        return Record.objects.create(user=user, game=game, seat=seat, won=won, score=-1, details=details, **common)

    record("sobesobe", 0, True, prize=9.1, shed=[21, 3])
    best = record("sobesobe", 4, True, prize=10.2, shed=[1, 2, 3, 4, 25])
    record("sobesobe", 1, False, prize=30, shed=[20, 7])
    record("uno", 0, True)
    assert api(user).get(f"/api/users/{user.uuid}/statistics").json() == {
        "userId": str(user.uuid),
        "totalGamesPlayed": 3,
        "totalWins": 2,
        "totalLosses": 1,
        "winRate": 0.667,
        "totalPointsScored": 53,
        "totalPrizeWon": 19.3,
        "averagePointsPerGame": 17.67,
        "bestGame": {
            "gameId": str(best.game_id),
            "finalPoints": -1,
            "prizeWon": 10.2,
            "playedAt": "2030-01-02T03:04:05Z",
        },
    }
