# @package _global_
# The model that ships: base's scores on the silver corpora and on plain text, with the written
# trees, and then the gold trees.
defaults:
  - override /data: all

name: small

data:
  teacher: base
  speeches: true

model:
  dropout: 0.05

trainer:
  folds: 3
  silver:
    epochs: 3
    text_share: 0.2
  gold:
    epochs: 4
    written_repeats: 0
    silver_share: 0.005
    lr_scale: 0.3
