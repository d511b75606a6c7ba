defaults:
  - small

encoder: FacebookAI/roberta-base
adapter_rank: 32
encoder_lr: 6.0e-4
head_lr: 1.5e-3
