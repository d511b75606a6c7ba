import pytest
import torch
from tokenizers import Tokenizer, models, normalizers, pre_tokenizers
from transformers import BertConfig, BertModel, PreTrainedTokenizerFast

from cgelparser import dumps, load


@pytest.fixture(scope="session")
def tiny_encoder(tmp_path_factory, treebank_file):
    """A folder with a tiny random transformer, whose vocabulary is that of our few trees."""
    folder = tmp_path_factory.mktemp("encoder")
    special = {f"{name}_token": f"[{name}]" for name in ("pad", "unk", "cls", "sep")}
    splitter = pre_tokenizers.BertPreTokenizer()
    text = " ".join(tree.text for tree in load(treebank_file)).lower()
    words = [*special.values(), *sorted({word for word, _ in splitter.pre_tokenize_str(text)})]
    tokenizer = Tokenizer(models.WordLevel({w: i for i, w in enumerate(words)}, "[unk]"))
    tokenizer.normalizer, tokenizer.pre_tokenizer = normalizers.Lowercase(), splitter
    PreTrainedTokenizerFast(tokenizer_object=tokenizer, **special).save_pretrained(folder)
    torch.manual_seed(0)
    sizes = {"hidden_size": 48, "intermediate_size": 96, "initializer_range": 0.1}
    config = BertConfig(vocab_size=len(words), num_hidden_layers=2, num_attention_heads=2, **sizes)
    BertModel(config).save_pretrained(folder)
    return folder


@pytest.fixture
def tiny_run(tmp_path, tiny_encoder, treebank_file, treebank, monkeypatch):
    """The arguments of a quick run on our few trees, into `tmp_path / "runs" / NAME`."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    (tmp_path / "dev.cgel").write_text(
        dumps(treebank[:2]).replace("Kim", "Lee").replace("Pat", "Kim")
    )
    return [
        "train",
        "+experiment=gold",
        f"model.encoder={tiny_encoder}",
        "model.encoder_lr=3e-3",
        "model.bracket_size=16",
        "model.label_size=48",
        f"data.train={treebank_file}",
        "data.dev=dev.cgel",
        "trainer.precision=fp32",
        "trainer.device=cpu",
        "trainer.threads=1",
        "trainer.gold.epochs=2",
        "trainer.gold.evaluations=1",
    ]
