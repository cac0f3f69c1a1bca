import pytest
from django.utils import timezone

from accounts.models import User
from games.engine.judging import Proposal
from games.engine.match import Kind
from games.runtime import log, referee
from lobby.models import Table


class Party:
    """Four members with the table API, at one table of which Ana is the host."""

    def __init__(self, clients):
        self.ana, self.bo, self.cy, self.di = clients

    def open(self, game, *others, seats=None, start=False, **options):
        body = {"game": game, "options": options} | ({"seats": seats} if seats else {})
        self.code = self.ana.post("/api/tables", body).json()["code"]
        for other in others:
            self.ok(other, "join")
        return self.ok(self.ana, "fill") if start else self.look()

    @property
    def table(self):
        return Table.objects.get(code=self.code)

    def post(self, client, route, **body):
        return client.post(f"/api/tables/{self.code}/{route}", body)

    def ok(self, client, route, **body):
        response = self.post(client, route, **body)
        assert response.status_code < 300, response.json()
        return response.json()

    def look(self, client=None):
        return (client or self.ana).get(f"/api/tables/{self.code}").json()

    def names(self):
        return {seat["seat"]: seat["label"] for seat in self.look()["seats"]}

    def play_until(self, seat):
        """Make the first legal move for the others, bots too, until the game waits for this seat."""
        table_id = self.table.pk
        while (match := log.current_match(table_id)).to_act and seat not in match.to_act:
            mover = match.to_act[0]
            kind = Kind.STAND_IN if mover in match.stood_in else Kind.PLAY
            referee.submit(table_id, Proposal(kind, mover, str(match.legal_actions(mover)[0]), after=match.seq))

    def disconnect(self, name):
        self.table.seats.filter(user=User.objects.get(username=name)).update(away_since=timezone.now())


@pytest.fixture
def party(api, member):
    return Party([api(member(name)) for name in ("ana", "bo", "cy", "di")])
