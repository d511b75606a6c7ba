import pytest

from cgelparser.convert.penn.names import is_adjective, is_personal


@pytest.mark.parametrize(
    "name", ["Ada Lovelace", "Bill Stone", "J. R. Hartley", "Ngozi Green", "Ada L."]
)
def test_personal_names(name):
    assert is_personal(name.split(), determined=False)


@pytest.mark.parametrize("name", ["Leeds University", "Silver Spoon", "BBC Wales", "Saudi Aramco"])
def test_names_built_like_phrases(name):
    assert not is_personal(name.split(), determined=False)


def test_a_determiner_shows_that_the_last_word_is_a_common_noun():
    assert not is_personal(["Ngozi", "Green"], determined=True)


def test_adjectives_in_names():
    words = ["supreme", "national", "mexican", "dover", "school"]
    assert [word for word in words if is_adjective(word)] == words[:3]
