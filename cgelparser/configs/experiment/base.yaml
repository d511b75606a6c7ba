# @package _global_
# The more accurate model that ships: an adapter for roberta-base, on the trees of small.
defaults:
  - small
  - override /model: base

name: base

trainer:
  silver:
    epochs: 2
