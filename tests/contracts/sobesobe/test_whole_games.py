import pytest

from tests.contracts.sobesobe.rest import move, new_game, next_move
from tests.support.clients import refusal


@pytest.mark.parametrize(("seats", "ruleset"), [(2, "standard"), (3, "traditional"), (4, "standard"), (5, "standard")])
def test_a_whole_game_over_http_adds_up(person, seats, ruleset):
    people = [person() for _ in range(seats)]
    game, seat = new_game(*people, ruleset=ruleset), 0
    while (state := people[seat].ok("GET", f"{game}/state"))["toAct"]:
        if seat not in state["toAct"]:
            seat = state["toAct"][0]
            continue
        route, body = next_move(state)
        if route == "play-decision":  # With all five in, everyone's score can climb for a long time.
            points = [player["currentPoints"] for player in state["players"]]
            body = {"willPlay": points[seat] == min(points)}
        answer = move(people[seat], game, route, body)
        seat = answer.get("nextPlayerPosition", answer.get("nextTrickLeader", seat))

    assert (state["status"], state["currentRound"]["status"]) == ("Completed", "Completed")
    history = people[0].ok("GET", f"{game}/scores")["scoreHistory"]
    assert all(sum(score["tricksWon"] for score in line["scores"]) == 5 for line in history)
    changes = [[line["scores"][seat]["pointsChange"] for line in history] for seat in range(seats)]
    points = [player["currentPoints"] for player in state["players"]]
    assert points == [20 + sum(own) for own in changes]
    winner = state["winnerPosition"]
    assert points[winner] == min(points) <= 0
    assert state["prize"] == sum(max(0, left) for left in points) / 20
    assert refusal(people[0].post(f"{game}/rounds/current/look")) == (409, "WRONG_GAME_PHASE")
    for seat, player in enumerate(people):
        totals = player.ok("GET", "/api/auth/user")["statistics"]
        assert totals == {
            "totalGamesPlayed": 1,
            "totalWins": int(seat == winner),
            "winRate": int(seat == winner),
            "totalPointsScored": -sum(change for change in changes[seat] if change < 0),
            "totalPrizeWon": state["prize"] if seat == winner else 0,
        }
