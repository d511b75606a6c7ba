"""Corpus runs: a file as a stream, or a folder in shards, in this process or on a cluster."""
