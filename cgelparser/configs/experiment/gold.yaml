# @package _global_
# The gold trees alone.
name: gold

trainer:
  batch_pieces: 256
  gold:
    epochs: 30
    lr_scale: 1.0
    evaluations: 5
