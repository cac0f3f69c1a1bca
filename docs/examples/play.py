"""Plays any game against bots, choosing at random: python play.py http://127.0.0.1:8000 euchre"""

import json
import random
import secrets
import sys

import httpx
from websockets.sync.client import connect

site, game = sys.argv[1:]
api = httpx.Client(base_url=f"{site}/api", timeout=30)


def post(path: str, **body: object) -> dict:
    return api.post(path, json=body).raise_for_status().json()


name, password = f"random_{secrets.token_hex(4)}", f"Aa1!{secrets.token_hex(8)}"
post("/auth/register", username=name, email=f"{name}@example.org", password=password, displayName="Random")
bearer = {"Authorization": "Bearer " + post("/auth/login", usernameOrEmail=name, password=password)["accessToken"]}
api.headers.update(bearer)

table = post("/tables", game=game, options={"private": True})
here = f"/tables/{table['code']}"
for _ in range(table["capacity"] - 1):
    post(f"{here}/bots", level="normal")
post(f"{here}/start")
print(f"Watch at {site}/t/{table['code']}")

with connect(f"{site.replace('http', 'ws', 1)}/ws{here}", additional_headers=bearer) as socket:
    moved_at = 0  # a table may arrive that is older than our last move
    while (table := json.loads(socket.recv()))["status"] == "playing":
        if table["legalActions"] and table["seq"] >= moved_at:
            moved_at = post(f"{here}/moves", action=random.choice(table["legalActions"]))["seq"]
print("Won by", " and ".join(table["seats"][seat]["name"] for seat in table["result"]["winners"]) or "nobody")
