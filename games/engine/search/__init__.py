"""Search for the trick-taking games: guess the hidden hands many times, play each guess out, and average.

Importing these modules loads numba, so only a game's `search.py` does, and that is reached through `bots.Search`.

    deck.Deck          sets of cards as bitboards, and sums over arrays of them
    worlds.Unseen      deals the hidden cards in ways that fit what a seat has seen; `likeliest` weighs in the bids
    playing.TrickGame  the rules of play under one trump: what past plays rule out, and `solve` and `roll_out`

A *world* is a row of bitboards, one hand a seat, and `worlds` is an array of such rows. To weigh the cards of a hand:

    game = TrickGame(DECK, suits=each_suit_from_low_to_high, trump=index_of_the_trump_suit, teams=PARTNERSHIPS)
    unseen = Unseen(DECK, hidden_cards, sizes=cards_to_deal_to_each_seat)
    unseen.rule_out(game.ruled_out(tricks_so_far))
    worlds = unseen.sample(100, generator(rng))
    worlds[:, me] = DECK.mask(my_hand)
    tricks = game.solve(worlds, Position(me, trick), side=my_team, cards=legal_cards)
    values = payoff[tricks_already_won + tricks].mean(axis=0)

To weigh a bid, keep the same worlds, and change them with numpy: `worlds[:, seat] = 0` sits a seat out, and
`worlds[:, dealer] |= DECK.mask([card])` hands a card over. Then solve them under that bid's `TrickGame`.
"""
