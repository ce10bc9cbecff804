"""The text of a new problem to practise on."""

from tutor.practice.fresh.drawing import another, fresh
from tutor.reading import read_text, write_toml


def on(topic: str, level: int, seed: int) -> str:
    return write_toml(fresh(topic, level, seed))


def like(text: str, level: int | None, seed: int) -> str:
    return write_toml(another(read_text(text), level, seed))
