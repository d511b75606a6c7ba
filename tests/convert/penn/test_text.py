import pytest
from penn_notation import sentence


def text(tagged):
    pairs = (each.rpartition("_") for each in tagged.split())
    return sentence(f"(FRAG {''.join(f'({tag} {form})' for form, _, tag in pairs)})").text


@pytest.mark.parametrize(
    ("tagged", "expected"),
    [
        ("I_PRP ca_MD n't_RB ,_, Kim_NNP 's_POS dog_NN can_MD ._.", "I can't, Kim's dog can."),
        ("``_`` Go_VB ,_, ''_'' he_PRP said_VBD", '"Go," he said'),
        ("a_DT \"_'' good_JJ \"_'' idea_NN", 'a "good" idea'),
        ("\"_'' Go_VB away_RB", '"Go away'),
        ("he_PRP left_VBD ._. \"_''", 'he left."'),
        ("tea_NN -LRB-_-LRB- hot_JJ -RRB-_-RRB- ._.", "tea (hot)."),
        (r"$_$ 5_CD or_CC 1\/2_CD %_NN", "$5 or 1/2%"),
        ("long_JJ -_HYPH term_NN --_: gon_VBG na_TO", "long-term -- gonna"),
        ("<TURN>_CODE yes_UH /_SU /_.", "yes"),
    ],
)
def test_the_text_is_spaced_as_a_writer_would(tagged, expected):
    assert text(tagged) == expected
