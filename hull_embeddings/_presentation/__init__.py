"""The command, the tables and their plots."""

from .code_table import code_table
from .command import main
from .table import embedding_table

__all__ = ["code_table", "embedding_table", "main"]
