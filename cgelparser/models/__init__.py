"""The parser: words, span labels, network, chart."""
