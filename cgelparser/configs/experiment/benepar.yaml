# @package _global_
# The baseline: benepar's parser, with the encoder, trees and steps of +experiment=ewt.
defaults:
  - override /data: ewt

name: benepar
baseline: true

model:
  head_lr: 1.0e-3
