from dataclasses import replace

import pytest

from cgelparser.models.folder import Model, find_folder


@pytest.fixture(scope="session")
def untrained(tmp_path_factory):
    """Makes a model folder with `small`'s labels on a tiny random encoder, and its network."""
    import torch
    import transformers

    from cgelparser.models.export import export
    from cgelparser.models.network import Network

    model, encoder = Model.load(find_folder("small")), tmp_path_factory.mktemp("encoder")
    sizes = {"hidden_size": 32, "intermediate_size": 64, "initializer_range": 0.1}
    config = transformers.BertConfig(num_hidden_layers=2, num_attention_heads=2, **sizes)
    torch.manual_seed(0)
    transformers.BertModel(config).save_pretrained(encoder)

    def make(folder, adapter_rank):
        settings = replace(model.settings, encoder=str(encoder), adapter_rank=adapter_rank)
        network = Network(settings)
        # A new adapter changes nothing.
        for name, weight in network.named_parameters():
            if "lora_B" in name:
                torch.nn.init.normal_(weight, std=0.2)
        folder.mkdir(exist_ok=True)
        replace(model, settings=settings).save(folder)
        export(network, settings, folder)
        return network

    return make
