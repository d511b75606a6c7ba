# @package _global_
# Converted UD English Web Treebank, and then the gold trees.
defaults:
  - override /data: ewt

name: ewt
