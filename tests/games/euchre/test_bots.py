import pytest

from games.euchre.bot import BOTS
from tests.games.euchre.deals import after, choice, dealt

PASSES = ["pass"] * 4

thinking = pytest.mark.parametrize("bot", [pytest.param(BOTS[level], id=level) for level in ("normal", "hard")])


@thinking
@pytest.mark.parametrize(("points", "call"), [(0, "call H alone"), (8, "call H"), (9, "call H")])
def test_a_bot_goes_alone_only_while_four_points_are_of_use(bot, points, call):
    assert choice(bot, after(dealt("JH JD AH KH AS", turned="9C", scores=(points, 0)), *PASSES)) == call


@thinking
def test_a_bot_does_not_go_alone_while_handing_the_right_bower_to_the_other_side(bot):
    assert "alone" not in choice(bot, dealt("JD AH KH QH 10H", turned="JH"))


@thinking
def test_a_bot_weighs_who_gets_the_turned_card(bot):
    hand = "AH KH AS 9C 9D"
    assert choice(bot, after(dealt("", hand, turned="JH"), "pass")) == "call H"
    assert choice(bot, dealt(hand, turned="JH")) == "pass"


@thinking
def test_a_bot_discards_to_make_a_void(bot):
    assert choice(bot, after(dealt("", "", "", "JH KH AS 9S QC", turned="9H"), "pass", "call H")) == "discard QC"


@thinking
def test_a_bot_does_not_trump_a_trick_that_its_partner_has_won(bot):
    state = dealt("9S", "AS", "10S", "9H 10H 9C QC 9D", turned="AD")
    state = after(state, *PASSES, "call H", "play 9S", "play AS", "play 10S")
    assert not choice(bot, state).endswith("H")


@thinking
def test_a_bot_defends_alone_with_three_sure_tricks(bot):
    state = after(dealt("", "JH JD AH 9S 9D", turned="9C"), *PASSES, "call H alone")
    assert choice(bot, state) == "defend alone"
