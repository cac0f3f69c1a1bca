"""A client of the shadow server, with its own card numbers, and a driver that referees whole deals through it."""

from random import Random
from uuid import uuid4

from games.engine.cards import Suit
from games.engine.chance import FreshChance
from games.engine.tricks import PlayCard
from games.euchre.actions import Call, Defend, Discard, Pass
from games.euchre.bot import BOTS
from games.euchre.rules import RULES
from games.euchre.state import Phase
from tests.games.euchre.deals import from_deck

RANKS, SUITS = ["9", "10", "J", "Q", "K", "A"], "CDHS"
CONTRACT_ORDER = [rank + suit for suit in SUITS for rank in RANKS]
PLT_ORDER = [rank + suit for rank in RANKS for suit in SUITS]


class Client:
    """One token. `call` gives any response; `ok` wants a 200 that echoes the request, and gives its body."""

    def __init__(self, http, *, plt=False, base="/api/euchre", token=None):
        self.http, self.base, self.plt = http, base, plt
        self.order = PLT_ORDER if plt else CONTRACT_ORDER
        self.fields = {"token": token or uuid4().hex}

    def call(self, method, route, **fields):
        where = "params" if method == "GET" else "json"
        return self.http.request(method, f"{self.base}/{route}", **{where: self.fields | fields})

    def ok(self, method, route, **fields):
        response = self.call(method, route, **fields)
        assert response.status_code == 200, response.text
        body, replaced = response.json(), {"status", "suit", "alone", "card"}
        echoed = {k: v for k, v in (self.fields | fields).items() if k not in replaced and not isinstance(v, list)}
        assert {name: body.get(name) for name in echoed} == echoed
        return body

    def refused(self, method, route, **fields):
        response = self.call(method, route, **fields)
        return response.status_code, response.json()["error"]["code"]

    def number(self, card):
        return self.order.index(str(card))

    def numbers(self, cards):
        return [self.number(card) for card in (cards.split() if isinstance(cards, str) else cards)]

    def open(self):
        self.ok("POST", "session", status="new")
        self.fields["gameNum"] = 0
        self.ok("POST", "game", status="new")
        return self

    def deal(self, state, number=0, **fields):
        deck = [*(card for hand in state.hands for card in hand), state.deal.turned, *state.kitty]
        self.fields["dealNum"], self.turned = number, self.number(state.deal.turned)
        self.ok("POST", "deal", status="new", cards=self.numbers(deck), **fields)
        return self

    def bid_fields(self, count, call=None):
        """For the report of a deal's bid number `count`: a pass, or `call`, such as `H` or `H alone`."""
        place = {"round": 3, "pos": count} if self.plt else {"round": count // 4, "pos": count % 4}
        suit = SUITS.index(call[0]) if call else -1
        return {**place, "turnCard": self.turned, "suit": suit, "alone": "alone" in (call or "")}

    def report_bids(self, passes, call=None):
        for count in range(passes):
            self.ok("POST", "bid", **self.bid_fields(count))
        if call:
            self.ok("POST", "bid", **self.bid_fields(passes, call))
        return self

    def ask_bid(self, count):
        return self.ok("GET", "bid", round=count // 4 + self.plt, pos=count % 4, turnCard=self.turned)

    def ask_swap(self, maker, cards):
        body = self.ok(
            "GET", "swap", declarerPos=maker, turnCard=self.turned, pos=3, swappableCards=self.numbers(cards)
        )
        return body["card"]

    def ask_card(self, trick, seat, cards):
        padding = [] if self.plt else [-1] * (5 - len(self.numbers(cards)))
        body = self.ok(
            "GET", "play", trickNum=trick, trickSeq=seat, pos=seat, playableCards=self.numbers(cards) + padding
        )
        return self.order[body["card"]]

    def card_fields(self, trick, seat, card):
        return {"trickNum": trick, "trickSeq": seat, "pos": seat, "card": self.number(card)}

    def report_card(self, trick, seat, card):
        return self.order[self.ok("POST", "play", **self.card_fields(trick, seat, card))["card"]]


def drive(clients, deck, number=0):
    """Play one deal. `clients` maps the server's seats to their clients; `normal` plays the rest.

    Every move and every suggestion must be legal. Gives the deal's line of the score sheet.
    """
    state, everyone = from_deck(deck), list(dict.fromkeys(clients.values()))
    for client in everyone:
        client.deal(state, number)
    while not state.sheet:
        seat = state.deal.turn
        legal, asked = RULES.legal_actions(state, seat), clients.get(seat)
        move = _exchange(asked, state) if asked else BOTS["normal"](RULES.view(state, seat), legal, Random(0))
        assert move in legal
        for client in everyone:
            if client is not asked:
                assert _exchange(client, state, move) in legal
        state = RULES.apply(state, seat, move, FreshChance(Random(0)))[0]
    for client in everyone:
        assert client.ok("PATCH", "deal", status="complete")["status"] == "complete"
    return state.sheet[0]


def _exchange(client, state, move=None):
    """Ask for the move of the seat to act, or report it. Gives the answer or the suggestion."""
    deal, seat = state.deal, state.deal.turn
    legal = RULES.legal_actions(state, seat)
    if deal.phase is Phase.BIDDING:
        count = len(deal.bids)
        call = str(move).removeprefix("call ") if isinstance(move, Call) else None
        body = client.ok("POST", "bid", **client.bid_fields(count, call)) if move else client.ask_bid(count)
        return Pass() if body["suit"] == -1 else Call(Suit(SUITS[body["suit"]]), body["alone"])
    maker = deal.contract.maker
    if deal.phase is Phase.DISCARD:
        if move:
            fields = {"declarerPos": maker, "turnCard": client.turned, "pos": 3, "card": client.number(move.card)}
            number = client.ok("POST", "swap", **fields)["card"]
        else:
            number = client.ask_swap(maker, state.hands[3][: 6 if client.plt else 5])
        return Discard(deal.turned) if number == -1 else RULES.parse(f"discard {client.order[number]}")
    if deal.phase is Phase.DEFENCE:
        if client.plt:
            return Defend(alone=False)
        fields = {"declarerPos": maker, "trumpSuit": SUITS.index(deal.trump), "pos": seat}
        body = (
            client.ok("POST", "defense", **fields, alone=move.alone) if move else client.ok("GET", "defense", **fields)
        )
        return Defend(body["alone"])
    if isinstance(move, PlayCard):
        return RULES.parse(f"play {client.report_card(len(deal.tricks), seat, move.card)}")
    return RULES.parse(f"play {client.ask_card(len(deal.tricks), seat, [action.card for action in legal])}")
