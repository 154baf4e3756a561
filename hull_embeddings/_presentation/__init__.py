"""The command, the tables and their plots."""

from .command import main
from .table import embedding_table

__all__ = ["embedding_table", "main"]
