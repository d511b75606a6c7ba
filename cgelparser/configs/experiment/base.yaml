# @package _global_
# The more accurate model that ships: an adapter for roberta-base, on all the corpora.
defaults:
  - override /model: base
  - override /data: all

name: base

data:
  tag_source: true

trainer:
  silver:
    epochs: 3
    evaluations: 6
  gold:
    epochs: 3
    gold_repeats: 2
    silver_share: 0.005
    lr_scale: 0.3
