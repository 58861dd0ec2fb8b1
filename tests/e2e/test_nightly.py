"""Runs here are too short to be timed, so no test depends on the machine's speed."""
import pytest

SPEC = "instances: [tai20a]\nseeds: 1..8\nbudget: {steps: 20}\nparameters: {%s}\n"
HISTORY = "results/s-history"


def night(qap, parameters, *arguments, status=0):
    qap.write("s.yaml", SPEC % parameters)
    return qap("nightly", "s.yaml", *arguments, status=status).out


def test_a_regression_stays_flagged_until_it_is_fixed_or_accepted(qap):
    assert "baseline" in night(qap, "", "--commit", "good")
    assert "No regression" in night(qap, "")
    for commit in ("bad", "later"):
        out = night(qap, "I1: 1", "--commit", commit, status=3)
        assert "Results changed" in out and "significantly worse" in out and "slower" not in out
        assert "parameters differ from the baseline's" in out
        assert out.count("First on night 3") == out.count("commit bad)") == 2
    assert "commit bad" in (qap / HISTORY / "trends.html").read_text()
    night(qap, "")
    night(qap, "I1: 1", status=3)
    night(qap, "I1: 1", "--accept")
    qap.provide("gnuplot")
    night(qap, "I1: 1")
    assert [row["findings"] != "" for row in qap.rows("history.csv", HISTORY)] == [0, 0, 1, 1, 0, 1, 0]
    assert "<img" in (qap / HISTORY / "trends.html").read_text()


def test_a_killed_night_leaves_the_history_whole(qap):
    night(qap, "")
    before, first_journals = (qap / HISTORY / "history.csv").read_bytes(), qap.journals(f"{HISTORY}/last-night")
    qap.write("s.yaml", "instances: [tai20a]\nseeds: 1..1e5\nbudget: {steps: 2000}\n")
    with qap.start("nightly", "s.yaml") as process:
        qap.wait_until(lambda: qap.journals(f"{HISTORY}/last-night") not in ([], first_journals))
        process.kill()
    assert (qap / HISTORY / "history.csv").read_bytes() == before
    assert "night 2" in night(qap, "")


@pytest.mark.parametrize("old, new, message", [("\n2,1,", "\n3,1,", "format version 3"), (":", ";", "history.csv:2")])
def test_a_history_that_cannot_be_read_is_left_alone(qap, old, new, message):
    night(qap, "")
    history = qap / HISTORY / "history.csv"
    history.write_text(text := history.read_text().replace(old, new))
    assert message in qap("nightly", "s.yaml", status=2).err and history.read_text() == text


def test_compare_judges_any_two_folders(qap):
    for name, spec in {"a": SPEC % "", "same": SPEC % "", "weak": SPEC % "I1: 1",
                       "other-seeds": (SPEC % "").replace("1..8", "11..18"),
                       "unrelated": (SPEC % "").replace("steps: 20", "steps: 9")}.items():
        qap.run(spec, "--results", name)
    assert "0 of 8" in qap("compare", "a", "same").out
    assert "No regression" in qap("compare", "a", "other-seeds").out
    assert "significantly worse" in qap("compare", "a", "weak", status=3).out
    better = qap("compare", "weak", "a", status=3).out
    assert "Results changed" in better and "worse" not in better
    assert "same instance" in qap("compare", "a", "unrelated", status=2).err
