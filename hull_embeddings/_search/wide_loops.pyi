from .loops import Search, dense_chain, light_sums

__all__ = ["Search", "dense_chain", "light_sums"]
