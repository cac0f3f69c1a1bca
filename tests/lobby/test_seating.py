from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.clients import refusal


@pytest.fixture
def host(api, member):
    return api(member("ana"))


@pytest.fixture
def guest(api, member):
    return api(member("rui"))


def open_table(client, seats=3, **options):
    response = client.post("/api/tables", {"game": "sobesobe", "seats": seats, "options": options})
    assert response.status_code == 201, response.json()
    return f"/api/tables/{response.json()['code']}"


def names(table):
    return [(seat["seat"], seat["name"], seat["host"]) for seat in table["seats"]]


def test_seats_count_from_zero_in_order_of_joining(host, guest):
    url = open_table(host)
    host.post(f"{url}/bots", {"level": " Easy "})
    table = guest.post(f"{url}/join").json()
    assert names(table) == [(0, "Ana", True), (1, "Otter", False), (2, "Rui", False)]
    assert (table["seat"], table["status"], table["view"], table["seats"][1]["bot"]) == (2, "waiting", None, "easy")


def test_when_the_host_leaves_the_others_move_up_and_a_person_hosts(host, guest):
    url = open_table(host)
    host.post(f"{url}/bots")
    guest.post(f"{url}/join")
    assert names(host.post(f"{url}/leave").json()) == [(0, "Otter", False), (1, "Rui", True)]
    assert guest.post(f"{url}/leave").json()["status"] == "abandoned"


def test_each_wrong_step_has_its_own_refusal(host, guest, api, member):
    url, late = open_table(host, seats=2), api(member("eva"))
    assert refusal(host.post(f"{url}/start")) == (400, "MIN_PLAYERS_REQUIRED")
    assert refusal(host.post(f"{url}/join")) == (409, "ALREADY_IN_GAME")
    assert refusal(host.post(f"{url}/bots", {"level": "genius"})) == (400, "INVALID_REQUEST")
    assert refusal(host.post(f"{url}/moves", {"action": "look"})) == (400, "GAME_NOT_STARTED")
    assert refusal(guest.post(f"{url}/leave")) == (404, "USER_NOT_FOUND")
    guest.post(f"{url}/join")
    assert refusal(late.post(f"{url}/join")) == (400, "GAME_FULL")
    assert refusal(guest.post(f"{url}/start")) == (403, "NOT_GAME_CREATOR")
    assert refusal(guest.post(f"{url}/bots")) == (403, "NOT_GAME_CREATOR")
    host.post(f"{url}/start")
    assert refusal(host.post(f"{url}/start")) == (400, "GAME_ALREADY_STARTED")
    assert refusal(late.post(f"{url}/moves", {"action": "look"})) == (403, "FORBIDDEN")
    assert refusal(guest.post(f"{url}/moves", {"action": "juggle"})) == (400, "INVALID_ACTION")


@pytest.mark.parametrize(
    ("body", "code"),
    [
        ({"game": "chess", "seats": 2}, "INVALID_REQUEST"),
        ({"game": "sobesobe", "seats": 6}, "INVALID_MAX_PLAYERS"),
        ({"game": "sobesobe", "seats": "three"}, "INVALID_REQUEST"),
        ({"game": "sobesobe", "options": {"ruleset": "mine"}}, "INVALID_REQUEST"),
        ({"game": "sobesobe", "options": {"turnSeconds": -1}}, "INVALID_REQUEST"),
        ({"game": "sobesobe", "name": "a\0b"}, "INVALID_REQUEST"),
    ],
)
def test_a_table_that_makes_no_sense_is_refused(host, body, code):
    assert refusal(host.post("/api/tables", body)) == (400, code)


def test_a_private_table_is_unlisted_and_opens_to_its_code_in_any_case(host, guest):
    public, private = open_table(host), open_table(host, private=True)
    listed = guest.get("/api/tables").json()
    assert [table["code"] for table in listed["tables"]] == [public[-6:]]
    assert guest.post(f"{private.lower()}%20/join").json()["seat"] == 1


def test_listing_takes_the_same_queries_for_many_tables(host, django_assert_max_num_queries):
    for _ in range(12):
        open_table(host)
    with django_assert_max_num_queries(4):
        page = host.get("/api/tables?page=2&pageSize=10").json()
    assert page["pagination"] == {"page": 2, "pageSize": 10, "totalPages": 2, "totalItems": 12}
    assert refusal(host.get("/api/tables?pageSize=101")) == (400, "INVALID_REQUEST")


def test_a_user_sits_at_twenty_open_tables_at_most(host):
    urls = [open_table(host) for _ in range(20)]
    response = host.post("/api/tables", {"game": "sobesobe"})
    assert (refusal(response), response.json()["error"]["details"]) == ((429, "LIMIT_REACHED"), {"limit": 20})
    host.post(f"{urls[0]}/leave")
    open_table(host)


def test_guessing_codes_is_limited_but_never_locks_anyone_out_of_their_own_table(host, guest):
    own, other = open_table(host), open_table(guest)
    assert {refusal(host.get("/api/tables/000000")) for _ in range(30)} == {(404, "GAME_NOT_FOUND")}
    assert refusal(host.get("/api/tables/000000")) == refusal(host.get(other)) == (429, "RATE_LIMITED")
    assert host.get(own).status_code == 200


def test_of_those_who_reach_for_the_last_seat_together_exactly_one_gets_it(site):
    host, *rivals = (site.person() for _ in range(6))
    code = host.open_table("sobesobe", 2, start=False)
    with ThreadPoolExecutor(5) as threads:
        answers = list(threads.map(lambda rival: rival.post(f"/api/tables/{code}/join"), rivals))
    assert sorted(answer.status_code for answer in answers) == [200, 400, 400, 400, 400]
    assert len(host.table(code)["seats"]) == 2
