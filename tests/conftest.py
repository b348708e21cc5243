"""Fixtures for the tests that drive the built program."""

import pytest

from support.program import DATA, Program


@pytest.fixture
def urp(tmp_path):
    """The program, running in an empty folder."""
    return Program(tmp_path)


@pytest.fixture
def data():
    """The outside test data. Skips the test when it is not there."""
    if not DATA.is_dir():
        pytest.skip("the outside test data is not there")
    return DATA
