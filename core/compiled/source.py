"""A template's tags as the statements of one function. What it extends and includes is written into it."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from django.template import Node, Template, TemplateDoesNotExist, defaulttags
from django.template.base import FilterExpression, TextNode, TokenType, Variable, VariableNode
from django.template.library import SimpleNode
from django.template.loader_tags import BlockNode, ExtendsNode, IncludeNode
from django.templatetags.i18n import BlockTranslateNode, TranslateNode
from django.templatetags.static import StaticNode

from core.compiled.expressions import Expressions
from core.compiled.expressions import Unsupported as Unsupported
from core.compiled.parts import Part
from core.compiled.values import Remembered

_INDENTATION = re.compile(r"\n[ \n]+")
_KEEPS_SPACES = re.compile(r"<(pre|textarea)\b")


@dataclass(frozen=True)
class _Place:
    """Where a tag stands."""

    #: The name of the dictionary that holds its variables.
    scope: str
    #: Each block's definitions, the child's first.
    blocks: dict[str, list[BlockNode]]
    #: What `block.super` stands for, and so on upwards.
    supers: tuple[BlockNode, ...] = ()
    #: The templates that are being written.
    within: tuple[Template, ...] = ()


class Writer:
    def __init__(self, template: Template, *, is_tight: bool = False) -> None:
        self._template, self._is_tight = template, is_tight
        self._write = Expressions(template)
        self._lines: list[str] = []
        self._depth = 1
        self._numbers = count()
        #: The output since the last statement, which goes out in one piece: text, and (source,) for the rest.
        self._pending: list[str | tuple[str]] = []
        self._tags: dict[type, Callable[[Any, _Place], None]] = {
            TextNode: lambda node, _place: self._text(node.s),
            VariableNode: self._variable,
            SimpleNode: self._simple_tag,
            BlockNode: lambda node, place: self._block(place.blocks[node.name], place),
            IncludeNode: self._include,
            defaulttags.IfNode: self._if,
            defaulttags.ForNode: self._for,
            defaulttags.WithNode: self._with,
            defaulttags.RegroupNode: self._regroup,
            defaulttags.LoadNode: lambda _node, _place: None,
            defaulttags.CommentNode: lambda _node, _place: None,
        }

    def function(self, within: tuple[Template, ...] = ()) -> Callable[[dict[str, Any]], str]:
        self._whole(self._template, _Place(self._scope("given", {}), {}, within=within))
        self._statement("return ''.join(out)")
        source = "\n".join(["def render(given):", "    out = []", *self._lines])
        try:
            exec(compile(source, f"<compiled {self._template.name}>", "exec"), self._write.globals)
        except SyntaxError as limit:  # Python nests loops 20 deep at most
            raise Unsupported(limit.msg) from limit
        function: Callable[[dict[str, Any]], str] = self._write.globals["render"]
        return function

    # --- Lines of Python ---

    def _text(self, text: str) -> None:
        if self._pending and isinstance(self._pending[-1], str):
            self._pending[-1] += text
        else:
            self._pending.append(text)

    def _statement(self, line: str) -> None:
        if parts := [self._constant_text(part) if isinstance(part, str) else part[0] for part in self._pending]:
            self._lines.append("    " * self._depth + f"out += {', '.join(parts)},")
            self._pending.clear()
        self._lines.append("    " * self._depth + line)

    def _constant_text(self, text: str) -> str:
        return self._write.constant(_INDENTATION.sub("\n", text) if self._is_tight else text)

    @contextmanager
    def _under(self, heading: str) -> Iterator[None]:
        self._statement(f"{heading}:")
        self._depth += 1
        yield
        self._statement("pass")
        self._depth -= 1

    def _local(self, source: str) -> str:
        name = f"v{next(self._numbers)}"
        self._statement(f"{name} = {source}")
        return name

    def _scope(self, outer: str, more: dict[str, FilterExpression]) -> str:
        added = [f"{name!r}: {self._write.value(value, outer)}" for name, value in more.items()]
        return self._local("{" + ", ".join([f"**{outer}", *added]) + "}")

    # --- Templates ---

    def _whole(self, template: Template, place: _Place) -> None:
        blocks: dict[str, list[BlockNode]] = defaultdict(list)
        within = place.within
        while True:
            if self._is_tight and _KEEPS_SPACES.search(template.source):
                raise Unsupported("an element whose spaces show")
            if template in within:
                raise Unsupported(f"{template.name} within itself")
            within += (template,)
            found: list[Any] = template.nodelist.get_nodes_by_type(BlockNode)
            for block in found:
                blocks[block.name].append(block)
            child = next((node for node in template.nodelist if isinstance(node, ExtendsNode)), None)
            if child is None:
                break
            self._nodes(template.nodelist[: template.nodelist.index(child)], place)
            template = self._named(child.parent_name)
        self._nodes(template.nodelist, _Place(place.scope, blocks, within=within))

    def _named(self, name: Any) -> Template:
        if not isinstance(name.var, str) or name.filters:
            raise Unsupported(f"the template named by {name.token}")
        try:
            return self._template.engine.get_template(name.var)
        except TemplateDoesNotExist as missing:  # which Django minds only if it gets that far
            raise Unsupported(name.var) from missing

    def _nodes(self, nodes: Iterable[Node], place: _Place) -> None:
        for node in nodes:
            self._tags.get(type(node), self._remembered)(node, place)

    def _block(self, definitions: Iterable[BlockNode], place: _Place) -> None:
        first, *supers = definitions
        self._nodes(first.nodelist, replace(place, scope=self._scope(place.scope, {}), supers=tuple(supers)))

    def _include(self, node: IncludeNode, place: _Place) -> None:
        template = self._named(node.template)
        if not node.isolated_context:
            self._whole(template, replace(place, scope=self._scope(place.scope, node.extra_context)))
            return
        part = Part(Writer(template, is_tight=self._is_tight).function(place.within), list(node.extra_context))
        given = [self._write.value(value, place.scope) for value in node.extra_context.values()]
        self._pending.append((f"{self._write.constant(part)}({', '.join(given)})",))

    # --- Tags ---

    def _variable(self, node: VariableNode, place: _Place) -> None:
        token = node.filter_expression.token
        if not token.startswith("block.super"):
            self._pending.append((f"text({self._write.value(node.filter_expression, place.scope)})",))
        elif token != "block.super":
            raise Unsupported(token)
        elif place.supers:
            self._block(place.supers, place)

    def _if(self, node: defaulttags.IfNode, place: _Place) -> None:
        for index, (test, nodes) in enumerate(node.conditions_nodelists):
            keyword = "elif" if index else "if"
            with self._under("else" if test is None else f"{keyword} {self._write.condition(test, place.scope)}"):
                self._nodes(nodes, place)

    def _for(self, node: Any, place: _Place) -> None:
        items = self._local(f"sized({self._write.value(node.sequence, place.scope, otherwise=None)})")
        inner = replace(place, scope=self._scope(place.scope, {}))
        index, names = self._local("0"), ", ".join(f"{inner.scope}[{name!r}]" for name in node.loopvars)
        with self._under(f"for {index}, ({names}) in enumerate({'reversed' * node.is_reversed}({items}))"):
            start, indent = len(self._lines), "    " * self._depth
            self._nodes(node.nodelist_loop, inner)
        if any("'forloop'" in line for line in self._lines[start:]):
            counters = f"forloop({index}, len({items}), {place.scope}.get('forloop', {{}}))"
            self._lines.insert(start, f"{indent}{inner.scope}['forloop'] = {counters}")
        if node.nodelist_empty:
            with self._under(f"if not len({items})"):
                self._nodes(node.nodelist_empty, inner)

    def _with(self, node: defaulttags.WithNode, place: _Place) -> None:
        self._nodes(node.nodelist, replace(place, scope=self._scope(place.scope, node.extra_context)))

    def _regroup(self, node: defaulttags.RegroupNode, place: _Place) -> None:
        items = self._local(f"sized({self._write.value(node.target, place.scope, otherwise=None)})")
        keys, target = self._local("[]"), f"{place.scope}[{node.var_name!r}]"
        with self._under(f"for {target} in {items}"):
            self._statement(f"{keys}.append({self._write.value(node.expression, place.scope, otherwise=None)})")
        self._statement(f"{target} = regrouped({items}, {keys})")

    def _simple_tag(self, node: Any, place: _Place) -> None:
        if node.takes_context:
            raise Unsupported(node.func.__name__)
        arguments = [self._write.value(value, place.scope) for value in node.args]
        arguments += [f"**{{{name!r}: {self._write.value(value, place.scope)}}}" for name, value in node.kwargs.items()]
        call = f"{self._write.constant(node.func)}({', '.join(arguments)})"
        if node.target_var:
            self._statement(f"{place.scope}[{node.target_var!r}] = {call}")
        else:
            self._pending.append((f"tag_output({call})",))

    def _remembered(self, node: Node, place: _Place) -> None:
        target = getattr(node, "asvar", None) or getattr(node, "varname", None)
        tag, inputs = Remembered(self._template, node, target), _inputs_of(node)
        if not inputs and not target:
            self._text(tag({}))
            return
        given = [self._write.value(value, place.scope) for value in inputs]
        call = f"{self._write.constant(tag)}({', '.join([place.scope, *given])})"
        if target:
            self._statement(f"{place.scope}[{target!r}] = {call}")
        else:
            self._pending.append((call,))


def _inputs_of(node: Any) -> list[FilterExpression]:
    """All that the output of one of Django's pure tags depends on, the language aside."""
    inputs: Any
    match node:
        case TranslateNode():
            inputs = [node.filter_expression, node.message_context]
        case BlockTranslateNode():
            named = {token.contents for token in (*node.singular, *node.plural) if token.token_type == TokenType.VAR}
            free = sorted(named - {*node.extra_context, node.countervar})
            inputs = [*node.extra_context.values(), node.counter, node.message_context, *map(_expression, free)]
        case defaulttags.URLNode():
            inputs = [node.view_name, *node.args, *node.kwargs.values()]
        case defaulttags.FirstOfNode():
            inputs = node.vars
        case defaulttags.WidthRatioNode():
            inputs = [node.val_expr, node.max_expr, node.max_width]
        case StaticNode():
            inputs = [node.path]
        case _:
            raise Unsupported(type(node).__name__)
    return [each for each in inputs if each and (each.filters or (isinstance(each.var, Variable) and each.var.lookups))]


def _expression(name: str) -> FilterExpression:
    return FilterExpression(name, None)  # type: ignore[arg-type]  # a bare name needs no parser
