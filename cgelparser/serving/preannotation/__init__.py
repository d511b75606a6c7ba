"""Drafts for annotators, and second opinions on trees. Nothing here needs the `serve` extra."""
