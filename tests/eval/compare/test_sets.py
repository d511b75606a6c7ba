import pytest

from cgelparser.eval.compare.sets import read_set
from cgelparser.treebank.errors import CgelError, UsageError


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_has_names_comments_and_blank_lines(tmp_path, encoding):
    text = '# PPs\r\n\r\nrôle of  PP = :Comp (PP)\r\n(:t "=")\r\n'
    (tmp_path / "pps.txt").write_bytes(text.encode(encoding))
    name, queries = read_set(str(tmp_path / "pps.txt"))
    assert (name, list(queries)) == ("pps", ["rôle of PP", '(:t "=")'])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# nothing\n", "there is no query"),
        ("a = (NP)\nb = (NP", "q.txt:2:5: in the query, this bracket is never closed"),
        ("a = (NP)\n\na = (PP)", "q.txt:3: two queries have the name 'a'"),
    ],
)
def test_a_bad_file_is_bad_data(tmp_path, text, message):
    (tmp_path / "q.txt").write_text(text)
    with pytest.raises(CgelError, match=message) as caught:
        read_set(str(tmp_path / "q.txt"))
    assert not isinstance(caught.value, UsageError)
