"""Jinja for Typst and LaTeX, whose own brackets would be taken for Jinja's."""

from collections.abc import Callable
from functools import cache, partial
from types import SimpleNamespace
from typing import Any

from jinja2 import Environment
from jinja2.runtime import Macro

from tutor.printing.paper import points
from tutor.rendering.environment import environment


@cache
def words() -> Any:
    """The few words of a paper that are not a step's, as functions that give plain text.

    A macro that an HTML template called directly would be taken for markup, student's name and all.
    """
    module = environment().get_template("classroom/words.jinja").make_module({"points": points})
    macros = {name: macro for name, macro in vars(module).items() if isinstance(macro, Macro)}
    return SimpleNamespace(**{name: partial(macro) for name, macro in macros.items()})


def press_environment(**filters: Callable[..., str]) -> Environment:
    press = environment(
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    press.filters.update(filters, kind=lambda content: type(content).__name__, points=points)
    press.globals["say"] = words()
    return press
