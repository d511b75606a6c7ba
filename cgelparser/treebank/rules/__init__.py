"""The validator's rules, a family to a module. `docs/trees.md` lists them."""
