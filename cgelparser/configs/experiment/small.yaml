# @package _global_
# The model that ships: all the silver corpora and the written trees, and then the gold trees.
defaults:
  - override /data: all

name: small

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
