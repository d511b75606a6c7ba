# A name on Hugging Face, or a folder. Any encoder of BERT's kind with safetensors weights.
encoder: intfloat/e5-small-v2
# Use only so many of its layers, from the bottom. 0 uses all.
layers: 0
# 0 tunes the whole encoder and exports int8 ONNX. More trains a LoRA adapter of that rank.
adapter_rank: 0
# The subword pieces that the encoder reads at once when parsing. Longer sentences get windows.
window: 192
bracket_size: 128
label_size: 256
dropout: 0.1
encoder_lr: 2.0e-4
head_lr: 2.0e-3
