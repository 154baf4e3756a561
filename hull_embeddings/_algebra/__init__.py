"""Fields, forms, congruence and the compiled loops."""
