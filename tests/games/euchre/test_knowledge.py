"""The shadow server's picture of a deal, against the rules' own."""

from dataclasses import replace
from random import Random

from games.engine.bots import random_bot
from games.engine.tricks import PlayCard
from games.euchre.actions import Defend, Discard, Pass
from games.euchre.contract.knowledge import question
from games.euchre.contract.shadow import Shadow, Turn
from games.euchre.deck import DECK
from games.euchre.rules import RULES
from games.euchre.state import Phase
from tests.games.euchre.deals import after, from_deck


def decisions(seed, untold=()):
    """Each turn of a random deal: the true state, the turn, the move made, and the shadow just before it."""
    rng = Random(seed)
    shadow = Shadow(tuple(rng.sample(DECK, len(DECK))))
    state = from_deck(shadow.deck)
    while not state.sheet:
        deal, legal = state.deal, RULES.legal_actions(state, state.deal.turn)
        rounds = {Phase.BIDDING: len(deal.bids) // 4, Phase.PLAY: len(deal.tricks)}
        turn = Turn(deal.phase, deal.turn, rounds.get(deal.phase, 0))
        action = Pass() if Pass() in legal and rng.random() < 0.6 else random_bot(None, legal, rng)
        yield state, turn, action, shadow
        if not isinstance(action, untold):
            shadow = shadow.hearing(turn, action)
        state = after(state, str(action))


def every_decision(untold=()):
    return (decision for seed in range(45) for decision in decisions(seed, untold))


def test_a_fully_reported_deal_gives_each_seat_the_view_that_a_table_would():
    for state, turn, action, shadow in every_decision():
        asked = question(shadow, turn)
        assert (asked.view, asked.legal) == (RULES.view(state, turn.seat), RULES.legal_actions(state, turn.seat))
        assert asked.in_step
        assert question(shadow.hearing(turn, action), turn) == asked


def test_an_unannounced_lone_defender_is_recognised_by_the_second_trick():
    recognised = set()
    for state, turn, _, shadow in every_decision(untold=Defend):
        if turn.phase is Phase.PLAY:
            asked = question(shadow, turn)
            assert asked.in_step
            if turn.round:
                assert asked.view == RULES.view(state, turn.seat)
                recognised.add(asked.view.deal.contract.lone_defender)
    assert recognised >= {None, 1, 2, 3}


def test_a_dealer_whose_discard_went_untold_is_still_offered_its_cards_with_a_whole_view():
    for state, turn, action, shadow in every_decision(untold=Discard):
        if isinstance(action, PlayCard):
            legal = RULES.legal_actions(state, turn.seat)
            asked = question(shadow, turn, offered=tuple(move.card for move in legal))
            assert (asked.in_step, asked.legal, asked.view.deal) == (True, legal, state.deal)
            assert action in question(shadow, turn, reported=action.card).legal


def test_moving_the_other_seats_cards_changes_no_question_and_no_seed():
    rng = Random(0)
    for _, turn, _, shadow in every_decision():
        known = {*shadow.dealt_to(turn.seat), shadow.turned}
        others = iter(rng.sample([card for card in shadow.deck if card not in known], 18))
        moved = replace(shadow, deck=tuple(card if card in known else next(others) for card in shadow.deck))
        assert question(moved, turn).seed == question(shadow, turn).seed
