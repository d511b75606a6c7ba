"""The `cgel` command: arguments and printing, no logic."""
