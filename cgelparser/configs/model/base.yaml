defaults:
  - small

encoder: FacebookAI/roberta-base
# Without the top two, training and parsing take a sixth less time.
layers: 10
adapter_rank: 32
encoder_lr: 6.0e-4
head_lr: 1.5e-3
