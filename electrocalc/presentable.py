"""Base class that gives results `to_dict` and an HTML form."""

from importlib import import_module
from typing import Any, ClassVar


class Presentable:
    """A subclass names its view: a module of `views` with `as_json` and `as_html`.

    The view is imported late, to avoid a cycle.
    """

    _view: ClassVar[str]

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with --json. Arrays become lists, and NaN becomes None."""
        export = _load_view("export")
        return dict(export.plain(export.stamped(_load_view(self._view).as_json(self))))

    def _repr_html_(self) -> str:
        return str(_load_view(self._view).as_html(self))


def _load_view(name: str) -> Any:
    return import_module(f"{__package__}.views.{name}")
