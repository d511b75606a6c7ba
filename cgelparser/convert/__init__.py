"""UD and Penn trees to CGEL."""
