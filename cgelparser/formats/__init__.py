"""Readers and writers of every notation other than `.cgel`."""
