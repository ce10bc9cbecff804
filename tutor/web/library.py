"""The problems that the app offers: the examples, an instructor's folder and the editor's shapes."""

from pathlib import Path
from typing import Any, NamedTuple

from tutor.resources import EXAMPLES, TEMPLATES
from tutor.web.memo import Memo, digest
from tutor.web.pool import Bug, Pool, TooCostly
from tutor.web.shelf import Shelf
from tutor.web.worker import Job, Outcome

Card = dict[str, Any]
_SECONDS_TO_READ = 10


class Gallery(NamedTuple):
    examples: list[Card]
    files: list[Card]


class Library:
    def __init__(self, pool: Pool, folder: Path | None) -> None:
        self._pool, self.folder = pool, folder
        self.shelves = {"example": Shelf(EXAMPLES), "shape": Shelf(TEMPLATES / "web" / "shapes")}
        if folder:
            self.shelves["file"] = Shelf(folder)
        # Apart from the pool's, so that a busy hour cannot push the gallery out.
        self._cards = Memo()

    def gallery(self) -> Gallery:
        return Gallery(self.cards("example"), self.cards("file"))

    def cards(self, shelf: str) -> list[Card]:
        names = self.shelves[shelf].names() if shelf in self.shelves else []
        if shelf != "file":
            names = [name.removesuffix(".toml") for name in names if name.endswith(".toml")]
        return [card for name in names if (card := self.card(shelf, name))]

    def card(self, shelf: str, name: str) -> Card | None:
        """A bundled problem is named without its ending."""
        file = name if shelf == "file" else f"{name}.toml"
        raw = self.shelves[shelf].read(file) if shelf in self.shelves else None
        if raw is None:
            return None
        job = Job("tutor.web.jobs.cards:card", (raw,), _SECONDS_TO_READ)
        if not (known := self._cards.get(key := digest(job))):
            try:
                known = Outcome("done", self._pool.run(job.name, raw, seconds=job.seconds))
            except (TooCostly, Bug):
                # Remembered too, or this file would hold up the gallery every time.
                known = Outcome("done", {"fault": "This file could not be drawn within the server's limits."})
            self._cards.put(key, known)
        return {**known.value, "shelf": shelf, "name": name} if known.value else None
