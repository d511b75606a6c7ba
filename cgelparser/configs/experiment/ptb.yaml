# @package _global_
# Your own copy of a Penn treebank, and then the gold trees: data.ptb=FILE_OR_FOLDER.
name: ptb

data:
  ptb: PATH
  written: true

trainer:
  silver:
    epochs: 3
