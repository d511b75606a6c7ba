# @package _global_
# The model that ships: all the silver corpora and the written trees, and then the gold trees.
defaults:
  - override /data: all

name: small

trainer:
  folds: 3
