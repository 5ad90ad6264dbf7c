"""The package's reference, from its signatures and docstrings."""

import inspect
import re
from collections.abc import Iterator, Mapping
from functools import cached_property

import electrocalc

from . import Page


def pages() -> Iterator[Page]:
    public = {name: getattr(electrocalc, name) for name in electrocalc.__all__}
    errors = {n: item for n, item in public.items() if n.endswith("Error")}
    classes = {n: item for n, item in public.items() if inspect.isclass(item) and n not in errors}
    functions = {n: item for n, item in public.items() if inspect.isfunction(item)}
    parts = [
        "# Python reference",
        "Every public name of `electrocalc`. The [guide](package.md) shows them in use.",
        *(
            _function(name, functions[name])
            for name in sorted(functions, key=lambda n: n != "solution")
        ),
        *(_class(name, item) for name, item in classes.items()),
        "## Errors",
        _table("Error", errors),
    ]
    yield "reference.md", "\n\n".join(parts) + "\n"


def _function(name: str, function: object) -> str:
    assert callable(function)
    signature = inspect.signature(function)
    bare = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
    call = f"ec.{name}{signature.replace(parameters=bare, return_annotation=signature.empty)}"
    return f"## {name}\n\n`{call}`\n\n{_markdown(function)}"


def _class(name: str, cls: type) -> str:
    """A property without a docstring has that of the one which it overrides."""
    members = {
        key: member
        for each in reversed(cls.__mro__)
        for key, member in vars(each).items()
        if isinstance(member, (property, cached_property)) and member.__doc__ and key[0] != "_"
    }
    return f"## {name}\n\n{_markdown(cls)}\n\n{_table('Attribute', members) if members else ''}"


def _table(heading: str, items: Mapping[str, object]) -> str:
    rows = [f"| `{name}` | {' '.join(_markdown(item).split())} |" for name, item in items.items()]
    return "\n".join([f"| {heading} | Meaning |", "|---|---|", *rows])


def _markdown(item: object) -> str:
    """A docstring, with its arguments as a list and its examples as code."""
    text, prompt, example = (inspect.getdoc(item) or "").partition(">>>")
    text = re.sub(r"(?m)^(Args|Attributes):$", "", text)
    text = re.sub(r"(?m)^    (\w+):", r"- `\1`:", text)
    return f"{text}\n```pycon\n{prompt}{example}\n```" if example else text
