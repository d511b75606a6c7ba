# @package _global_
# The model that ships: all the silver corpora as base parses them, with the written trees, and
# then the gold trees.
defaults:
  - override /data: all

name: small

data:
  teacher: base

trainer:
  folds: 3
  silver:
    epochs: 4
  gold:
    epochs: 4
    written_repeats: 0
    silver_share: 0.005
    lr_scale: 0.3
