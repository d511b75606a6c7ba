# @package _global_
# The more accurate model that ships: an adapter for roberta-base, on the converter's own trees.
defaults:
  - small
  - override /model: base

name: base

data:
  teacher: null
  tag_source: true

trainer:
  silver:
    epochs: 2
