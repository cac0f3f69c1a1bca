import gettext
import io
import re
from pathlib import Path
from zipfile import ZipFile

import pytest
from django.conf import settings
from django.urls import reverse
from django.utils import translation
from hatchling.builders.wheel import WheelBuilder
from pytest_django.asserts import assertContains

from games import services
from games.pages.drawing import games_with_pages
from lobby.services import create_table
from tests.site.catalogs import LANGUAGES, catalog_of, compiled_path, extract
from tests.support.clients import Socket
from tests.support.needs import ROOT, program

UPDATE = "run `make translations`"
PLACEHOLDER_OR_TAG = re.compile(r"%\(\w+\)[.\d]*[a-z]|%%?|<[^>]*>")
each_language = pytest.mark.parametrize("language", LANGUAGES)


@pytest.fixture(autouse=True)
def _back_to_english():
    """An in-process request leaves its language active in this thread."""
    yield
    translation.deactivate()


@pytest.fixture(scope="module")
def marked():
    program("xgettext")
    return {(message.msgid_with_context, message.msgid_plural) for message in extract()}


def test_every_language_on_offer_has_a_catalog():
    assert {code for code, _name in settings.LANGUAGES} == {"en", *LANGUAGES}


@each_language
def test_the_catalog_translates_what_the_source_marks_and_nothing_else(marked, language):
    translated = {(entry.msgid_with_context, entry.msgid_plural) for entry in catalog_of(language).translated_entries()}

    assert ("You must play the Ace of trumps.", "") in marked  # pure code's, marked without Django
    assert marked ^ translated == set(), UPDATE


@each_language
def test_a_translation_keeps_the_placeholders_and_markup_of_its_original(language):
    for entry in catalog_of(language).translated_entries():
        originals = [entry.msgid, entry.msgid_plural] if entry.msgid_plural else [entry.msgid]
        for original, text in zip(originals, entry.msgstr_plural.values() or [entry.msgstr], strict=True):
            assert sorted(PLACEHOLDER_OR_TAG.findall(text)) == sorted(PLACEHOLDER_OR_TAG.findall(original)), text
            # Templates do not escape a translation, and many stand in attributes.
            assert not set(PLACEHOLDER_OR_TAG.sub("", text)) & set("\"'<>"), text


@each_language
def test_the_compiled_catalog_is_that_of_the_text_one(language):
    def messages(compiled):
        return gettext.GNUTranslations(io.BytesIO(compiled))._catalog

    assert messages(Path(compiled_path(language)).read_bytes()) == messages(catalog_of(language).to_binary()), UPDATE


def test_the_wheel_holds_the_compiled_catalogs(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])

    with ZipFile(wheel) as files:
        assert {f"sobesobe_site/locale/{code}/LC_MESSAGES/django.mo" for code in LANGUAGES} <= set(files.namelist())


@pytest.mark.parametrize(
    ("asked", "language", "words"),
    [
        ("pt-PT,pt;q=0.9,en;q=0.8", "pt", "Puxe uma cadeira."),
        ("pt-BR", "pt", "Puxe uma cadeira."),
        ("de,fr-CA;q=0.8", "fr", "Prenez place."),
        ("de", "en", "Pull up a chair."),
    ],
)
def test_the_browser_chooses_the_language(client, transactional_db, asked, language, words):
    page = client.get("/", headers={"Accept-Language": asked})

    assertContains(page, f'<html lang="{language}"')
    assertContains(page, words)


def test_the_switch_overrules_the_browser(client, transactional_db):
    client.post(reverse("set_language"), {"language": "fr"})

    assertContains(client.get("/rules/giretra", headers={"Accept-Language": "pt"}), "Sans-atout ne se surcontre pas.")


@pytest.mark.parametrize("game", games_with_pages(), ids=lambda game: game.name)
@pytest.mark.parametrize(
    ("language", "rules", "guest"), [("pt", "Como se joga", "Visita"), ("fr", "comment jouer", "Invité")]
)
def test_each_game_has_its_rules_and_its_table_in_each_language(client, transactional_db, game, language, rules, guest):
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = language

    assertContains(client.get(f"/rules/{game.name}"), rules)
    table = client.post("/play", {"game": game.name}, follow=True)
    assertContains(table, guest)
    assert not re.search(r'style="[^"]*\d,\d', table.text), "a decimal comma is no CSS"


@pytest.mark.parametrize(("language", "reason"), [("pt", "Só o mandante escolhe"), ("fr", "Seul le preneur choisit")])
def test_the_rules_refuse_a_move_in_the_language_of_the_page(client, member, language, reason):
    host = member("ana")
    table = create_table(host=host, game="sobesobe", capacity=2)
    services.join_table(table=table, user=member("rui"))
    services.start_game(table=table, by=host, seed=1)
    client.force_login(host)

    headers = {"Accept-Language": language, "HX-Request": "true"}
    answer = client.post(reverse("table_move", args=[table.code]), {"action": "look"}, headers=headers)

    assert answer.text.startswith(reason)


@pytest.mark.parametrize(("language", "words"), [("pt", "palavra-passe"), ("fr", "mot de passe")])
def test_the_password_reset_mail_is_in_the_language_of_the_page(client, member, mailoutbox, language, words):
    address = member("ana").email

    client.post(reverse("account_reset_password"), {"email": address}, headers={"Accept-Language": language})

    (mail,) = mailoutbox
    assert words in mail.subject.lower()
    assert words in mail.body


def test_sockets_at_one_table_each_speak_the_language_of_their_page(site):
    host, other = site.person(), site.person()
    code = host.open_table("quarto", 2, others=[other])
    with Socket(f"{site.ws_url}/ws/pages/pt/t/{code}") as pt, Socket(f"{site.ws_url}/ws/pages/fr/t/{code}") as fr:
        assert "Peças restantes" in pt.receive()["html"]
        assert "Pièces restantes" in fr.receive()["html"]

        host.move(code, host.table(code)["legalActions"][0])

        assert "entrega a peça baixa, clara" in str(pt.until(lambda message: message.get("news"))["news"])
        assert "donne la pièce basse, claire" in str(fr.until(lambda message: message.get("news"))["news"])


@pytest.mark.parametrize(
    ("path", "body"),
    [
        ("/api/auth/register", {"username": "!", "email": "no", "password": "weak"}),
        ("/api/v1/tables/", {"game": "chess", "seats": "many"}),
        ("/api/tables", {"game": "chess", "seats": 2}),
        ("/api/games/quarto/rooms", {}),
        ("/api/lobbies", {"max_players": "many"}),
        ("/api/sessions", {}),
    ],
)
def test_an_api_refuses_in_the_same_words_whatever_the_language(api, member, path, body):
    client = api(member())

    def answer(language):
        response = client.post(path, body, headers={"Accept-Language": language})
        assert response.status_code == 400
        return re.sub(r'"timestamp":"[^"]*"', "", response.text)

    assert answer("fr") == answer("pt") == answer("en")
