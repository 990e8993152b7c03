"""The matrices are tiny, so BLAS threads would only compete with the workers."""

import os


def limit_blas_threads() -> None:
    """To one, unless the user has chosen. It has effect only before numpy loads."""
    for name in ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(name, "1")
