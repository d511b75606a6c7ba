"""Measure the parser and the scorer beside their peers. docs/speed.md gives the method."""
