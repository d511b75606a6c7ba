import pytest
import torch
from transformers import AutoConfig, AutoModel

from cgelparser.models.packed import pack


def encoder_of(kind, **settings):
    sizes = {"hidden_size": 24, "intermediate_size": 40, "vocab_size": 9, "initializer_range": 0.3}
    config = AutoConfig.for_model(kind, num_hidden_layers=2, num_attention_heads=3, **sizes)
    config.update(settings)
    return AutoModel.from_config(config).eval()


@pytest.mark.parametrize("kind", ["bert", "roberta", "xlm-roberta"])
def test_packing_changes_no_result(kind):
    encoder, embedded = encoder_of(kind), torch.randn(3, 7, 24)
    mask = (torch.arange(7) < torch.tensor([[2], [7], [4]])).long()
    packed = pack(encoder)
    assert packed is not encoder
    found, exact = (e(inputs_embeds=embedded, attention_mask=mask)[0] for e in (packed, encoder))
    torch.testing.assert_close(found[mask > 0], exact[mask > 0], atol=1e-4, rtol=0)


def test_other_layers_are_left_as_they_are():
    encoder = encoder_of("bert", hidden_act="relu")
    assert pack(encoder) is encoder
