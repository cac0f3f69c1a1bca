"""A client of the gRPC service."""

import grpc
import pytest

from games.sobesobe.contract.rpc import game_events_pb2 as wire
from games.sobesobe.contract.rpc.game_events_pb2_grpc import GameEventsStub

NO_PROXY = [("grpc.enable_http_proxy", 0)]


def channel_to(server):
    return grpc.insecure_channel(f"127.0.0.1:{server.grpc_port}", NO_PROXY)


def kind(event):
    return wire.EventType.Name(event.type)


def payload(event):
    return getattr(event, event.WhichOneof("payload"))


def as_json(cards):
    return [{"rank": card.rank, "suit": card.suit} for card in cards]


def ending(player):
    with pytest.raises(grpc.RpcError) as failure:
        list(player)
    return failure.value.code()


class Player:
    """Follows a game, and knows its own hand from the events alone."""

    def __init__(self, channel, person, game):
        self.stub = GameEventsStub(channel)
        self.who = {"game_id": game.rpartition("/")[2], "access_token": person.token}
        self.heard, self.hand = [], []

    def subscribe(self):
        self.stream = self.stub.Subscribe(wire.SubscribeRequest(**self.who), timeout=240)
        self.stream.initial_metadata()
        return self

    def __iter__(self):
        for event in self.stream:
            self.heard.append(event)
            if event.type == wire.ROUND_STARTED:
                self.hand = []
            self.hand += [*event.card_dealt.cards, *event.cards_exchanged.new_cards]
            yield event

    def until(self, wanted):
        return payload(next(event for event in self if kind(event) == wanted))

    def all_of(self, wanted):
        return [payload(event) for event in self.heard if kind(event) == wanted]

    def send(self, **action):
        """The error code, or an empty one for a success."""
        answer = self.stub.SendAction(wire.PlayerAction(**self.who, **action), timeout=30)
        assert answer.success == (not answer.error_code) == (not answer.error_message)
        return answer.error_code

    def take_turn(self, required):
        if required == "SELECT_TRUMP":
            assert not self.send(select_trump={"trump_suit": "Hearts", "selected_before_dealing": True})
        elif required == "PLAY_DECISION":
            assert not self.send(action_type=wire.ACTION_PLAY_DECISION, play_decision={"will_play": True})
        elif required == "EXCHANGE_CARDS":
            self.hand.remove(spare := next(card for card in self.hand if card.rank != "Ace"))
            assert not self.send(action_type=wire.ACTION_EXCHANGE_CARDS, exchange_cards={"cards_to_exchange": [spare]})
        else:
            self.hand.remove(next(card for card in self.hand if not self.send(play_card={"card": card})))
