"""Linear codes: hull, distance, equivalence, bounds, quantum parameters and files."""
