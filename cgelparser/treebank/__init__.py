"""The tree, the `.cgel` notation and the validator. Standard library only."""
