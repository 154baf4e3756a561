"""``python -m hull_embeddings`` is the command ``hull-embeddings``."""

import sys

from ._presentation import main

if __name__ == "__main__":
    sys.exit(main())
