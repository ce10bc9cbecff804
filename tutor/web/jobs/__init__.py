"""What the workers do. A job takes plain data and returns plain data, so the server never loads SymPy."""


def warm_up() -> None:
    """Loads the usual modules and templates, before anyone is waiting."""
    from tutor.resources import TEMPLATES
    from tutor.web.jobs import editing, practising, solving

    text = min((TEMPLATES / "web" / "shapes").glob("*.toml")).read_text(encoding="utf-8")
    editing.from_text(text, None)
    solving.page(text, "")
    practising.sheet(text)
