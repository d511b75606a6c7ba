# @package _global_
# Adapt base to your own trees: data.train=FILE_OR_FOLDER, and data.dev=... if you have more.
defaults:
  - override /model: base

name: finetune
start: base

data:
  train: PATH

trainer:
  batch_pieces: 256
  gold:
    epochs: 5
    lr_scale: 0.3
