from tests.support import example
from tutor.model.questions import METHODS
from tutor.resources import EXAMPLES
from worked_examples.make_pages import pages


def test_the_pages_are_current():
    written = dict(pages())
    stale = [
        path.name for path, page in written.items() if not path.exists() or path.read_bytes() != page.encode()
    ]
    assert not stale, "run python worked_examples/make_pages.py"
    assert set(EXAMPLES.glob("*.html")) == written.keys()


def test_every_question_and_every_method_has_an_example():
    parts = [part for path in EXAMPLES.glob("*.toml") for part in example(path.stem).parts]
    assert {part.find for part in parts} == METHODS.keys()
    assert {part.method for part in parts} >= {method for methods in METHODS.values() for method in methods}
