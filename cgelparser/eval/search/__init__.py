"""Find constructions in trees."""
