import os
import stat

from epura.parallel import Shared
from epura.parallel.worker import Worker


def determinants(matrices, advance):
    from scipy.linalg import det

    return stat.S_ISFIFO(os.fstat(0).st_mode), [round(det(matrix), 9) for matrix in matrices]


def test_a_worker_loads_scipy_with_no_pipe_for_its_standard_input():
    """On Windows, loading it would wait behind the thread that reads that pipe."""
    worker = Worker(Shared(Shared, {}, dict))
    try:
        assert worker.call(determinants, [[[1, 2], [3, 4]]], lambda count: None) == (False, [-2])
    finally:
        worker.dismiss()
        worker.wait()
