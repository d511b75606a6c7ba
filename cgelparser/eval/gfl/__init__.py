"""Measures of partial annotation in GFL, after Schneider et al. (2013), section 4."""
