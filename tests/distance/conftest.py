import pytest

from hull_embeddings._algebra import kernels


@pytest.fixture(params=kernels.available_instructions())
def instructions(request):
    kernels.use_instructions(request.param)
    yield
    kernels.use_instructions(kernels.available_instructions()[-1])
