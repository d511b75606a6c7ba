defaults:
  - schema
  - model: small
  - data: gold
  - trainer: default
  - override hydra/job_logging: none
  - override hydra/hydra_logging: none
  - _self_

name: gold
output_dir: runs/${name}
seed: 1
# An adapter to go on from: base, or a model folder. It brings its encoder, sizes and labels.
start: null
# Train benepar's parser in place of ours. It leaves scores and trees, and no model.
baseline: false

hydra:
  output_subdir: null
  run:
    dir: ${output_dir}
  sweep:
    dir: runs
    subdir: ${name}
  help:
    template: |
      usage: train +experiment=NAME [KEY=VALUE ...]

      Train a parser. The last line printed is a model folder for `cgel parse --model`.
      The same command resumes a run that was stopped.

      Groups (GROUP=NAME, and +experiment=NAME):

      $APP_CONFIG_GROUPS
      Settings (KEY=VALUE, as in trainer.gold.epochs=10):

      $CONFIG
