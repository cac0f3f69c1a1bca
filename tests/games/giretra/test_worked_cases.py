"""Cases worked out from the public Giretra engine. They are kept outside the project."""

import json

from games.engine.tricks import Play
from games.giretra import negotiation, tricks
from games.giretra.contract import reading, wire
from games.giretra.negotiation import Contract
from games.giretra.scoring import score_deal
from games.giretra.state import Deal
from tests.support import needs

MODES = {name: mode for mode, name in wire.MODES.items()}
MULTIPLIERS = {name: multiplier for multiplier, name in wire.MULTIPLIERS.items()}


def cases(kind):
    return json.loads(needs.shared_data("giretra-cases.json").read_text())[kind]


def contract(case):
    return Contract(MODES[case["gameMode"]], MULTIPLIERS[case["multiplier"]], wire.TEAMS.index(case["announcerTeam"]))


def test_deals_score_as_worked():
    for case in cases("scoring"):
        sweeper = case["sweepingTeam"] and wire.TEAMS.index(case["sweepingTeam"])
        result = wire.deal_result(
            score_deal(contract(case), (case["team1CardPoints"], case["team2CardPoints"]), sweeper)
        )
        assert result | {"source": case["source"]} == case | {"wasSweep": sweeper is not None}


def test_the_legal_cards_are_as_worked():
    for case in cases("plays"):
        trick = tuple(
            Play(reading.seat(play["player"]), *reading.cards([play["card"]])) for play in case["playedCards"]
        )
        legal = tricks.legal_cards(
            MODES[case["gameMode"]], trick, reading.seat(case["player"]), reading.cards(case["hand"])
        )
        assert set(legal) == set(reading.cards(case["validPlays"])), case


def test_negotiations_go_as_worked():
    for case in cases("negotiations"):
        deal = Deal(reading.seat(case["dealer"]), reading.calls(case["actions"]))
        for index, call in enumerate(deal.calls):
            assert call.bid in negotiation.legal_bids(deal.calls[:index], call.seat), case
        assert negotiation.is_closed(deal.calls) == ("result" in case), case
        if "result" in case:
            assert negotiation.contract_of(deal.calls) == contract(case["result"]), case
        else:
            assert set(negotiation.legal_bids(deal.calls, deal.speaker)) == set(map(reading.bid, case["validActions"]))
