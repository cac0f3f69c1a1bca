from concurrent.futures import ThreadPoolExecutor
from uuid import uuid4

import grpc
from grpc_health.v1 import health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha.proto_reflection_descriptor_database import ProtoReflectionDescriptorDatabase

from games.sobesobe.contract.rpc import game_events_pb2 as wire
from tests.contracts.sobesobe.rest import move, new_game, next_move
from tests.contracts.sobesobe.streams import Player, as_json, ending, kind, payload
from tests.support.stores import eventually


def play_to_the_end(player, seat):
    for event in player:
        if event.type == wire.PLAYER_TURN and event.player_turn.position == seat:
            player.take_turn(event.player_turn.action_required)


def public(events):
    """What every subscriber must be told alike."""
    told = []
    for event in events:
        body = type(payload(event)).FromString(payload(event).SerializeToString())
        if event.type == wire.CARDS_EXCHANGED:
            body.ClearField("new_cards")
        if event.type not in (wire.CARD_DEALT, wire.PLAYER_JOINED, wire.PLAYER_LEFT):
            told.append((kind(event), body))
    return told


def test_a_whole_game_on_the_events_alone_sends_all_thirteen(channel, ana, rui, eva):
    game = new_game(ana, start=False, maxPlayers=3)
    players = [Player(channel, ana, game).subscribe()]
    eva.ok("POST", f"{game}/join")
    assert players[0].until("PLAYER_JOINED") == wire.PlayerJoinedEvent(
        user_id=eva.id, username=eva.username, display_name="Eva", position=1
    )
    eva.ok("POST", f"{game}/leave")
    assert players[0].until("PLAYER_LEFT") == wire.PlayerLeftEvent(user_id=eva.id, position=1)
    for person in (rui, eva):
        person.ok("POST", f"{game}/join")
        players.append(Player(channel, person, game).subscribe())
    ana.ok("POST", f"{game}/start")
    with ThreadPoolExecutor(3) as threads:
        list(threads.map(play_to_the_end, players, range(3)))

    assert {kind(event) for event in players[0].heard} == set(wire.EventType.keys()) - {"ERROR"}
    assert public(players[0].heard) == public(players[1].heard) == public(players[2].heard)
    for seat, player in enumerate(players):
        assert {event.position for event in player.all_of("CARDS_EXCHANGED") if event.new_cards} == {seat}
        assert {len(event.cards) for event in player.all_of("CARD_DEALT")} == {2, 3}
    state, end = ana.ok("GET", f"{game}/state"), players[0].heard[-1].game_completed
    assert [score.final_points for score in end.final_scores] == [seat["currentPoints"] for seat in state["players"]]
    assert end.winner_user_id == state["players"][state["winnerPosition"]]["userId"]
    assert sum(score.prize_won for score in end.final_scores) == state["prize"]
    assert players[0].all_of("ROUND_COMPLETED")[-1].round_id == state["currentRound"]["id"]
    assert list(Player(channel, ana, game).subscribe())[-1].game_completed == end


def test_a_latecomer_hears_this_round_alone_and_only_the_turns_still_awaited(channel, ana, rui):
    game = new_game(ana, rui)
    move(rui, game, "trump", {"trumpSuit": "Spades"})
    while (state := ana.ok("GET", f"{game}/state"))["currentRoundNumber"] == 1:
        person = (ana, rui)[state["toAct"][0]]
        move(person, game, *next_move(person.ok("GET", f"{game}/state")))
    move(ana, game, "trump", {"trumpSuit": "Clubs"})
    move(ana, game, "exchange-cards", {"cardsToExchange": []})
    player = Player(channel, rui, game).subscribe()
    assert player.until("PLAYER_TURN") == wire.PlayerTurnEvent(position=1, action_required="EXCHANGE_CARDS")
    told = "ROUND_STARTED TRUMP_SELECTED CARD_DEALT PLAY_DECISION PLAY_DECISION CARD_DEALT CARDS_EXCHANGED PLAYER_TURN"
    assert (list(map(kind, player.heard)), player.heard[0].round_started.round_number) == (told.split(), 2)
    hand = rui.ok("GET", f"{game}/state")["playerHand"]["cards"]
    assert sorted(as_json(player.hand), key=str) == sorted(hand, key=str)


def test_looking_deals_two_cards_and_starts_the_clock_again(channel, ana, rui):
    player = Player(channel, rui, new_game(ana, rui, turnSeconds=600)).subscribe()
    assert 0 < player.until("PLAYER_TURN").timeout_seconds <= 600
    assert not player.send(action_type=wire.ACTION_LOOK)
    turn = wire.PlayerTurnEvent(position=1, action_required="SELECT_TRUMP", timeout_seconds=600)
    assert (player.until("PLAYER_TURN"), len(player.hand)) == (turn, 2)


def test_a_refused_action_gets_the_rest_code(channel, ana, rui, eva):
    game = new_game(ana, rui)
    dealer, party, spades = Player(channel, ana, game), Player(channel, rui, game), {"trump_suit": "Spades"}
    assert dealer.send(select_trump=spades) == "NOT_PARTY_PLAYER"
    assert Player(channel, eva, game).send(select_trump=spades) == "FORBIDDEN"
    assert Player(channel, rui, "nonsense").send(select_trump=spades) == "GAME_NOT_FOUND"
    assert party.send(select_trump={"trump_suit": "Stars"}) == "INVALID_TRUMP_SUIT"
    assert party.send(play_card={}) == "INVALID_CARD"
    assert party.send() == party.send(action_type=wire.ACTION_PLAY_CARD, select_trump=spades) == "INVALID_REQUEST"
    assert party.send(action_type=77, select_trump=spades) == "INVALID_REQUEST"
    assert party.send(select_trump=spades) == dealer.send(play_decision={"will_play": True}) == ""
    assert dealer.send(play_decision={"will_play": False}) == "DEALER_CANNOT_OPT_OUT"
    dealer.who["access_token"] = "é"
    assert dealer.send(exchange_cards={}) == "TOKEN_INVALID"


def test_only_a_seated_player_may_subscribe(channel, ana, rui):
    game = new_game(ana, start=False)
    assert ending(Player(channel, rui, game).subscribe()) == grpc.StatusCode.PERMISSION_DENIED
    assert ending(Player(channel, ana, str(uuid4())).subscribe()) == grpc.StatusCode.NOT_FOUND
    ana.token = ""
    assert ending(Player(channel, ana, game).subscribe()) == grpc.StatusCode.UNAUTHENTICATED


def test_a_message_over_16_kib_is_refused(channel, ana):
    assert ending(Player(channel, ana, "x" * 16 * 1024).subscribe()) == grpc.StatusCode.RESOURCE_EXHAUSTED


def test_cancelling_the_game_ends_its_streams_with_an_error_event(channel, ana, rui):
    game = new_game(ana, rui, start=False)
    player = Player(channel, rui, game).subscribe()
    ana.ok("DELETE", game)
    assert [event.error.error_code for event in player] == ["GAME_CANCELLED"]


def test_abandoning_ends_your_stream_before_the_bot_is_dealt_a_card(channel, ana, rui):
    game = new_game(ana, rui)
    stays, goes = (Player(channel, person, game).subscribe() for person in (ana, rui))
    rui.ok("POST", f"{game}/abandon")
    assert list(map(kind, goes)) == ["ROUND_STARTED", "PLAYER_TURN", "PLAYER_LEFT"]
    assert stays.until("PLAYER_LEFT").user_id == rui.id
    ana.ok("POST", f"{game}/abandon")
    assert list(stays)[-1].error.details == {"reason": "deserted"}


def test_a_cancelled_stream_frees_its_seats_presence(channel, ana):
    game = new_game(ana, start=False)
    code, player = ana.ok("GET", game)["code"], Player(channel, ana, game).subscribe()
    assert not ana.table(code)["seats"][0]["away"]
    player.stream.cancel()
    eventually(lambda: ana.table(code)["seats"][0]["away"])


def test_heartbeat_health_and_reflection_answer(channel, ana):
    assert Player(channel, ana, "").stub.Heartbeat(wire.HeartbeatRequest()).server_time.seconds > 0
    for service in ("", "sobesobe.game.GameEvents"):
        answer = health_pb2_grpc.HealthStub(channel).Check(health_pb2.HealthCheckRequest(service=service))
        assert answer.status == answer.SERVING
    reflected = ProtoReflectionDescriptorDatabase(channel)
    assert "sobesobe.game.GameEvents" in reflected.get_services()
    methods = reflected.FindFileContainingSymbol("sobesobe.game.GameEvents").service[0].method
    assert [method.name for method in methods] == ["Subscribe", "SendAction", "Heartbeat"]
