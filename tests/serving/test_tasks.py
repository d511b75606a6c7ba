from cgelparser import Constraint, ConstraintError
from cgelparser.formats.sentences import Sentence
from cgelparser.serving.tasks import Task, perform


def test_each_task_of_a_batch_gets_what_it_asked_for(shipped_parser):
    crossing = Sentence("We saw it.", constraints=(Constraint(0, 6), Constraint(3, 9)))
    tasks = [
        Task(Sentence("We left."), confidence=True),
        Task(crossing),
        Task(Sentence("Kim stayed.")),
        Task(Sentence("I saw the man with the telescope."), k_best=2),
    ]
    [scored], conflict, [plain], alternatives = perform(shipped_parser, tasks)
    assert (scored.text, plain.text) == ("We left.", "Kim stayed.")
    assert scored.root.confidence is not None and plain.root.confidence is None
    assert isinstance(conflict, ConstraintError)
    assert [tree.headers["rank"] for tree in alternatives] == ["1", "2"]
