# Two stages, each with its own warm-up and linear decay. An epoch has the gold and the written
# trees so many times, a fresh sample of silver_share of the silver ones, another of rare_share of
# those with fusion or an uncommon gap, and the next text_share of the plain text. The rates are
# the model's times lr_scale. Dev is scored `evaluations` times a stage, and the last stage's best
# weights are exported.
silver:
  epochs: 8
  gold_repeats: 0
  written_repeats: 2
  silver_share: 1.0
  rare_share: 0.0
  text_share: 0.25
  lr_scale: 1.0
  evaluations: 4
gold:
  epochs: 6
  gold_repeats: 1
  written_repeats: 1
  silver_share: 0.02
  rare_share: 0.0
  text_share: 0.0
  lr_scale: 0.2
  evaluations: 2
# Cross-validate the gold stage this many ways, to score it and to calibrate confidence.
# With 0, confidence is the chart's bare marginal, which is too sure.
folds: 0
# Subword pieces in a batch, padding included.
batch_pieces: 512
warmup: 0.06
weight_decay: 0.01
max_gradient: 2.0
# auto takes a GPU where there is one.
device: auto
# auto tries bf16 and keeps it if it is faster. Name bf16 or fp32 to repeat a run exactly.
precision: auto
# 0 leaves the number to torch.
threads: 0
checkpoint_seconds: 120
