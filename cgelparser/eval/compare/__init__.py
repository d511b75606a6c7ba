"""Where two sets of trees for the same sentences differ."""
