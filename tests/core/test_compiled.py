"""A compiled template says what Django says."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

import pytest
from django.template import Context, Engine
from django.utils import translation
from django.utils.safestring import mark_safe
from django.utils.translation import gettext_lazy

from core import compiled
from core.compiled.parts import Part
from core.compiled.source import Unsupported

OTHERS = {
    "parent": "[{% block a %}A{% for x in items %}{% block b %}{{ x }}{% endblock %}{% endfor %}{% endblock %}]",
    "child": "{% extends 'parent' %}{% block b %}({{ block.super }}){% endblock %}",
    "part": "{{ name }}/{{ x }}/{{ forloop.counter }}{% block b %}own{% endblock %}",
    "named": "{{ x.name }}{{ x.0.name }}",
    "endless": "{% if x %}{% include 'endless' with x=0 %}{% endif %}",
}


class Colour(StrEnum):
    RED = "r<d"


@dataclass
class Thing:
    name: str
    kind: object = None

    def shout(self):
        return Thing(self.name.upper())

    def takes(self, argument):
        raise AssertionError

    def delete(self):
        raise AssertionError

    delete.alters_data = True


def contexts():
    things = [Thing("<a>", 1), Thing("b", 1), Thing("c'", None)]
    common = {"things": things, "thing": things[0], "pairs": [(1, "<"), (2, ">")], "lazy": gettext_lazy("Your turn")}
    for name in "<i>&\"'", mark_safe("<i>&\"'"), "", None, 1, True, 12345, -3, 1.5, Decimal("2.50"), Colour.RED, ["<"]:
        yield {**common, "name": name, "items": [1, "<2>", 3], "map": {"items": name, "key": things[1]}}
    yield {"items": []}
    yield {}


def template(source):
    default = Engine.get_default()
    loaders = [("django.template.loaders.cached.Loader", [("django.template.loaders.locmem.Loader", OTHERS)])]
    return Engine(loaders=loaders, libraries=default.libraries).from_string(source)


@pytest.mark.parametrize(
    "source",
    [
        "'\"\\{{ name }} {{ lazy }} {{ True }} {{ 'a<' }} {{ 7 }}{# note #}{% comment %}x{% endcomment %}",
        "{{ thing.name }} {{ thing.shout.name }} {{ thing.takes }} {{ thing.delete }} {{ thing.kind.nothing.more }}",
        "{{ map.items }} {{ map.key.name }} {{ map.keys }} {{ map.other }}",
        "{{ items.1 }} {{ items.9 }} {{ name.upper }}",
        "{{ name|default:'<' }} {{ name|slugify }} {{ items|join:'<' }} {{ items|length }} {{ name|stringformat:'s' }}",
        "{{ name|safe }} {{ name|lower }} {{ name|escape }} {{ nothing|default_if_none:'none' }}",
        "{% if name is None %}a{% elif name == 1 or not items %}b"
        "{% elif name > 2 and 3 in items %}c{% else %}d{% endif %}",
        "{% if 1 in name %}a{% endif %}{% if 1 not in nothing %}b{% endif %}{% if nothing|length <= 0 %}c{% endif %}",
        "{% for x in items reversed %}{{ x }}{{ forloop.revcounter }}{{ forloop.last }}"
        "{% empty %}none{% endfor %}{{ x }}",
        "{% for a, b in pairs %}{% for x in items %}{{ forloop.parentloop.counter0 }}{{ b }}{% endfor %}{% endfor %}",
        "{% with name=thing.name x=name %}{{ name }}{{ x }}{% endwith %}{{ name }}",
        "{% regroup things by kind as kinds %}"
        "{% for kind in kinds %}{{ kind.grouper }}{{ kind.list|length }}{% endfor %}",
        "{% for x in items %}{% include 'part' %}{% include 'part' with x=name only %}{% endfor %}",
        "{% extends 'child' %}{% block b %}{{ block.super }}{% include 'part' %}{% endblock %}",
        "text first{% extends 'parent' %}{% block a %}{{ block.super }}{{ block.super }}{% endblock %}",
        "{% load i18n %}{% translate 'Your turn' %}{% translate 'Rules' as rules %}{{ rules }}",
        "{% load i18n %}{% blocktranslate with names=name %}Waiting for {{ names }}{% endblocktranslate %}",
        "{% load i18n %}{% blocktranslate asvar said %}{{ name }}: 100%{% endblocktranslate %}{{ said }}",
        "{% load i18n %}{% blocktranslate count cards=items|length %}{{ cards }} card{% plural %}{{ cards }} cards"
        "{% endblocktranslate %}",
        "{% firstof name thing.name 'last' %}{% widthratio items|length 1 90 %}{% url 'rules' 'uno' %}",
        "{% load static table %}{% static 'css/base.css' %}{% icon 'bot' %}{% avatar 'x' is_bot=True as a %}{{ a }}",
    ],
)
@pytest.mark.parametrize("language", ["en", "fr"])
def test_the_output_is_djangos(source, language):
    with translation.override(language):
        parsed = template(source)
        render = compiled.compile_template(parsed)
        for context in contexts():
            assert render(context) == parsed.render(Context(dict(context)))


@pytest.mark.parametrize(
    "source", ["{% cycle 1 2 %}", "{% include name %}", "{% include 'endless' %}", "{{ name|date }}", "{% now 'Y' %}"]
)
def test_what_only_django_can_render_is_not_compiled(source):
    with pytest.raises(Unsupported):
        compiled.compile_template(template(source))


def test_a_template_that_is_not_compiled_is_still_rendered(settings):
    loader = ("django.template.loaders.locmem.Loader", {"odd": "{% for x in 'ab' %}{% cycle x name %}{% endfor %}"})
    settings.TEMPLATES = [{**settings.TEMPLATES[0], "APP_DIRS": False, "OPTIONS": {"loaders": [loader]}}]
    assert compiled.render(["nowhere", "odd"], {"name": "<"}) == "a&lt;"


@dataclass(frozen=True)
class Holder:
    name: object


class Changing:
    def __init__(self):
        self.name = self.said = "before"

    def __str__(self):
        return self.said


@pytest.mark.parametrize("wrap", [lambda thing: thing, Holder, lambda thing: (thing,), lambda thing: [thing]])
def test_a_part_is_not_remembered_for_what_can_change(wrap):
    render, thing = compiled.compile_template(template("{% include 'named' with x=x only %}")), Changing()
    assert render({"x": wrap(thing)}) == "before"
    thing.name = thing.said = "after"
    assert render({"x": wrap(thing)}) == "after"


def test_a_part_is_drawn_once_for_equal_frozen_values():
    drawn = []
    part = Part(lambda scope: drawn.append(scope) or scope["x"].name, ["x"])
    assert [part(Holder(name)) for name in "abab"] == list("abab")
    assert drawn == [{"x": Holder("a")}, {"x": Holder("b")}]
