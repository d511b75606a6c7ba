"""Corpora and the training loop."""
