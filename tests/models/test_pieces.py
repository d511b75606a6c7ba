from hypothesis import given
from hypothesis import strategies as st

from cgelparser.models.atoms import split_atoms
from cgelparser.models.folder import Model, find_folder
from cgelparser.models.pieces import FEATURES, PieceEncoder, by_budget, windows


@given(st.integers(3, 900), st.integers(16, 200))
def test_windows_keep_each_piece_once_and_with_context(length, size):
    found = list(windows(0, length, size))
    assert [p for window in found for p in window.positions[window.keep]] == list(range(length))
    assert all(len(window.positions) <= size for window in found)
    assert all(window.keep.start > (size - 2) // 4 for window in found[1:])


def test_a_long_item_is_not_batched_with_short_ones():
    assert list(by_budget([5, 5, 5, 90, 200], range(5), 100)) == [[0, 1, 2], [3], [4]]


def test_features_keep_what_an_uncased_encoder_loses():
    model = Model.load(find_folder("small"))
    encoder = PieceEncoder(model.tokenizer, model.settings.special_ids)
    pieces = encoder.encode(split_atoms("us Us US uS (us \u200b " + "z" * 999))
    assert len(set(pieces.features[pieces.first[[0, 1, 2, 3, 5]]])) == 5
    assert pieces.features.max() < FEATURES
    assert all(1 <= count <= 10 for count in pieces.first[1:] - pieces.first[:-1])
