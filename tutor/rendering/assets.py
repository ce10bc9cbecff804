"""The styles, font and script that go inside a page. They are the same on every page."""

from base64 import b64encode
from functools import cache

from markupsafe import Markup

from tutor.resources import TEMPLATES

_STYLES = ("figures.css", "html/page.css", "html/controls.css")
_SCRIPTS = ("arithmetic", "answers", "terms", "attempt", "steps", "page")


@cache
def asset(name: str) -> Markup:
    return Markup((TEMPLATES / name).read_text(encoding="utf-8"))


@cache
def font() -> Markup:
    return Markup(b64encode((TEMPLATES / "fonts" / "STIXTwoMath.woff2").read_bytes()).decode())


@cache
def style() -> Markup:
    source = f'url(data:font/woff2;base64,{font()}) format("woff2")'
    face = f'@font-face {{ font-family: "STIX Two Math"; src: {source}; }}\n'
    return Markup(face + "".join(map(asset, _STYLES)))


@cache
def script() -> Markup:
    """A page has this one script, so that a content security policy can allow it by its hash."""
    lines = (line.strip() for name in _SCRIPTS for line in str(asset(f"html/{name}.js")).splitlines())
    code = "\n".join(line for line in lines if line and not line.startswith("//"))
    return Markup(f'(() => {{\n"use strict";\n{code}\n}})();')
