"""The search for the best shortest embedding, and the classification of the rest."""
