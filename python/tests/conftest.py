"""Tests of the installed package. They need the extra `jupyter`, and the packages that .ci/run installs."""

from pathlib import Path

import pytest


@pytest.fixture
def checkout() -> Path:
    return Path(__file__).parents[2]


@pytest.fixture
def endless() -> str:
    return "for i in 1..10^6 do for j in 1..10^6 do j end end"
