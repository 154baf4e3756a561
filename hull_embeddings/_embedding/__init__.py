"""The length theorem, the construction, and the family of all shortest embeddings."""
