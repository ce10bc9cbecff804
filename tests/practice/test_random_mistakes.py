from tests.benchmarks.marking import measure, total


def test_mistakes_in_random_problems_are_found_and_right_lines_are_not_flagged():
    counts = measure([5, 6, 10, 11])
    mistakes = total(counts)
    assert mistakes["line"] == mistakes["all"] > 30
    assert mistakes["cause"] >= 0.95 * mistakes["all"]
    assert counts["right"]["flagged"] == counts["carried"]["flagged"] == 0
    assert counts["right"]["all"] > 100
