# @package _global_
# The more accurate model that ships: an adapter for roberta-base, on the converter's own trees.
defaults:
  - override /data: all
  - override /model: base

name: base

data:
  tag_source: true

trainer:
  folds: 3
  silver:
    epochs: 2
  gold:
    epochs: 4
    written_repeats: 0
    silver_share: 0.005
    lr_scale: 0.3
