import pytest

from support.unity import Project


@pytest.fixture
def project(urp):
    """An empty Unity project, with an empty scene in `project.scene`."""
    return Project(urp)
