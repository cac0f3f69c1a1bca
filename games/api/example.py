"""A table for the schema to show. A test holds it to that schema."""

_SEAT = {
    "host": False,
    "away": False,
    "abandoned": False,
    "deadline": None,
    "rating": None,
    "provisional": False,
    "ratingChange": None,
}

TABLE = {
    "code": "K7WQ2M",
    "game": "quarto",
    "name": "",
    "status": "playing",
    "capacity": 2,
    "options": {"private": True, "turnSeconds": 0, "unrated": False},
    "rated": False,
    "seeded": False,
    "startsAt": None,
    "paused": False,
    "seq": 4,
    "seats": [
        {
            "seat": 0,
            "userId": "b3e1a7c4-2f6d-4e89-8c31-6a9d5e0f4b72",
            "name": "North",
            "bot": None,
            **_SEAT,
            "host": True,
        },
        {"seat": 1, "userId": "5d0c2f0e-7c57-4b0a-9a55-0d6f3f1f8a21", "name": "Otter", "bot": "normal", **_SEAT},
    ],
    "seat": 0,
    "toAct": [0],
    "view": {
        "board": [5, *[None] * 15],
        "available": [piece for piece in range(16) if piece not in (5, 9)],
        "inHand": 9,
        "turn": 0,
        "phase": "placing",
        "lastPlaced": 0,
        "winner": None,
        "winningLine": None,
    },
    "legalActions": [f"place {position}" for position in range(1, 16)],
    "result": None,
}
