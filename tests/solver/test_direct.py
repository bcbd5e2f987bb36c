"""SuperLU's three failures, each reported for what it is."""

import os
import subprocess
import sys

import numpy as np
import pytest
from scipy import sparse

from fegen.solver.linear import direct
from fegen.support.errors import CheckError, InputError

# Which allocation fails first, and so which exception SciPy raises, depends on how much room is left.
SHORT_OF_MEMORY = """
import resource, sys
import psutil
from scipy import sparse
from fegen.solver.linear.direct import factorise

line = sparse.diags_array([-1.0, 2.1, -1.0], offsets=[-1, 0, 1], shape=(400, 400))
matrix = sparse.kronsum(line, line, format="csc")
factorise(line)
limits = resource.getrlimit(resource.RLIMIT_AS)
for megabytes in (0, 1, 8, 40):
    resource.setrlimit(resource.RLIMIT_AS, (psutil.Process().memory_info().vms + megabytes * 10**6, limits[1]))
    try:
        factorise(matrix)
    except Exception as error:
        resource.setrlimit(resource.RLIMIT_AS, limits)
        print(repr(error), file=sys.stderr)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="memory is limited with Linux's setrlimit")
def test_superlu_out_of_memory_is_called_that():
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-c", SHORT_OF_MEMORY]
    printed = subprocess.run(command, env=environment, capture_output=True, text=True, check=True, timeout=300).stderr
    assert "singular" not in printed
    assert printed.count("out of memory while factorising the stiffness of 160,000 unknowns") == 4
    assert printed.count("raise `sizing.contact`") == 4


def test_a_singular_matrix_is_called_that():
    with pytest.raises(CheckError, match="singular"):
        direct.factorise(sparse.bsr_array(np.ones((3, 3))))


def test_a_matrix_beyond_superlus_ceiling_is_refused_for_that():
    """SciPy 1.17 factorises 71 582 788 entries, and has "not enough memory" for one more."""
    count = 71_582_788 // 100**2 + 1
    blocks = np.broadcast_to(np.eye(100), (count, 100, 100))
    matrix = sparse.bsr_array((blocks, np.arange(count), np.arange(count + 1)))
    with pytest.raises(InputError, match=r"71,590,000 entries.* 71,582,788, whatever the memory\nUse a coarser mesh"):
        direct.factorise(matrix)
