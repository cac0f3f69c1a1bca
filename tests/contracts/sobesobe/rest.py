"""A client of the REST contract, which knows only what the contract tells it."""


def new_game(host, *others, start=True, **body):
    """The game's path."""
    game = "/api/games/" + host.ok("POST", "/api/games", {"maxPlayers": max(2, 1 + len(others)), **body})["id"]
    for other in others:
        other.ok("POST", f"{game}/join")
    if start:
        host.ok("POST", f"{game}/start")
    return game


def next_move(state):
    """A route and a body for the player whose state this is. Blind Hearts makes for a short game."""
    match state["currentRound"]["status"]:
        case "TrumpSelection":
            return "trump", {"trumpSuit": "Hearts", "selectedBeforeDealing": True}
        case "PlayerDecisions":
            return "play-decision", {"willPlay": True}
        case "CardExchange":
            return "exchange-cards", {"cardsToExchange": worst_card(state["playerHand"]["cards"])}
    return "play-card", {"card": state["playerHand"]["playableCards"][0]}


def worst_card(hand):
    return [card for card in hand if card["rank"] != "Ace"][-1:]


def move(person, game, route, body=None):
    return person.ok("POST", f"{game}/rounds/current/{route}", body)
