import pytest
from hypothesis import given
from hypothesis import strategies as st

from cgelparser.models.atoms import plain, split_atoms


@pytest.mark.parametrize(
    ("text", "atoms"),
    [
        ("WON’T they’ve", "WO N’T they ’ve"),
        ("the U.S.'s o'clock", "the U . S . 's o ' clock"),
        ("'sure' dogs'", "' sure ' dogs '"),
        ("1,000.50 at 3:15, 5pm", "1,000.50 at 3:15 , 5 pm"),
        ("(see www.example.org/a_b?c=1).", "( see www.example.org/a_b?c=1 ) ."),
        ("<a.b+c@mail.example.org>,", "< a.b+c@mail.example.org > ,"),
        ("so... yes--no?! ))", "so ... yes -- no ?! ) )"),
        ("gonna gonnay im him", "gon na gonnay i m him"),
        ("👩‍🚀🇫🇷", "👩‍🚀 🇫🇷"),
        ("cafe\u0301s re\u00adad\u200b, \u200ehi", "cafe\u0301s re\u00adad\u200b , \u200ehi"),
    ],
)
def test_atoms(text, atoms):
    assert [atom.text for atom in split_atoms(text)] == atoms.split(" ")


def test_no_atom_crosses_a_break():
    atoms = split_atoms("we cannot", breaks=[6])
    assert [(atom.text, atom.spaced) for atom in atoms] == [
        ("we", True),
        ("can", True),
        ("not", False),
    ]


@given(st.text())
def test_every_character_but_white_space_is_in_one_atom(text):
    atoms = split_atoms(text)
    assert "".join(atom.text for atom in atoms) == "".join(text.split())
    assert all(text[atom.start : atom.end] == atom.text for atom in atoms)


def test_the_network_sees_straight_quotes_and_nothing_invisible():
    assert plain("“Kim’s\u00ad”") == '"Kim\'s"'
