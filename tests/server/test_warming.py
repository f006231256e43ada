from genecap.analyses.catalog import QUESTIONS
from genecap.jobs import warming
from genecap.settings import Settings


def test_every_analysis_has_an_exercise_that_runs(tmp_path, caplog):
    warming.warm_main(Settings(data=tmp_path))
    warming.exercise(warming.OTHER_EXERCISES)
    assert "Could not prepare" not in caplog.text
    exercised = {kind for kind, _ in warming.MAIN_EXERCISES + warming.OTHER_EXERCISES}
    assert exercised == QUESTIONS.keys() - {"reproduce"}  # which only calls the others
