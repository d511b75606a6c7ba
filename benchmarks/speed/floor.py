"""The floor: the bare encoder of `small`, after ONNX Runtime's `quantize_dynamic`."""

import logging
import tempfile
import warnings
from pathlib import Path

import numpy as np
import onnxruntime
import torch
import transformers
from onnxruntime.quantization import QuantType, quantize_dynamic

from benchmarks.speed.measure import Figure, race, ratios, sentences_of, throughput, writing
from cgelparser.models.pieces import by_budget

ENCODER = "intfloat/e5-small-v2"
BATCH_SUBWORDS = 512
ROUNDS = 3


class LastLayer(torch.nn.Module):
    def __init__(self):
        super().__init__()
        self.encoder = transformers.AutoModel.from_pretrained(
            ENCODER, attn_implementation="eager", add_pooling_layer=False
        )

    def forward(self, ids, mask):
        return self.encoder(input_ids=ids, attention_mask=mask)[0]


def floor_session(threads):
    transformers.logging.set_verbosity_error()
    transformers.logging.disable_progress_bar()
    logging.disable(logging.WARNING)
    example = torch.ones(2, 5, dtype=torch.int64), torch.tril(torch.ones(2, 5).long(), 3)
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        full, int8 = Path(folder, "full.onnx"), Path(folder, "int8.onnx")
        torch.onnx.export(
            LastLayer().eval(),
            example,
            full,
            input_names=["ids", "mask"],
            dynamic_axes={name: {0: "sentences", 1: "subwords"} for name in ("ids", "mask")},
            opset_version=17,
            dynamo=False,
        )
        quantize_dynamic(full, int8, weight_type=QuantType.QInt8)
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = threads
        return onnxruntime.InferenceSession(int8, options, ["CPUExecutionProvider"])


def floor_batches(paragraphs):
    """Made before the clock starts, so the floor pays for nothing but the encoder."""
    tokenizer = transformers.AutoTokenizer.from_pretrained(ENCODER)
    texts = [sentence.text for sentence in sentences_of(paragraphs)]
    lengths = [len(ids) for ids in tokenizer(texts).input_ids]
    for batch in by_budget(lengths, np.argsort(lengths).tolist(), BATCH_SUBWORDS):
        padded = tokenizer([texts[index] for index in batch], padding=True, return_tensors="np")
        yield {"ids": padded.input_ids, "mask": padded.attention_mask}


def measure(setup):
    paragraphs = setup.paragraphs()
    session, batches = floor_session(setup.threads), list(floor_batches(paragraphs))

    def floor(_):
        for batch in batches:
            session.run(None, batch)

    small = writing(setup.parser("small"))
    small(paragraphs[:2])
    session.run(None, batches[0])
    seconds = race({"small": small, "floor": floor}, [paragraphs] * ROUNDS)
    yield Figure("`small`, times the floor's time", ratios(*seconds.values()), most=1.4)
    for name, label in (("small", "`small`"), ("floor", "The floor")):
        yield from throughput(label, [paragraphs] * ROUNDS, seconds[name], setup.threads)
