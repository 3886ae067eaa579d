"""The second process of a first run, whose failure nobody would otherwise see."""

import os
import sys

import hy
import pytest

from lsdsl.api import warming


@pytest.fixture
def started(monkeypatch):
    processes = []
    monkeypatch.setattr(os, "cpu_count", lambda: 2)
    monkeypatch.setattr(warming.atexit, "register", lambda stop, other: processes.append(other))
    return processes


def test_it_draws_without_a_mistake_under_the_hy_command(started, monkeypatch):
    monkeypatch.setattr(hy, "sys_executable", sys.executable, raising=False)
    monkeypatch.setattr(sys, "executable", "hy")
    warming.start()
    assert [each.wait() for each in started] == [0]


def test_a_program_that_embeds_python_is_not_started_again(started, monkeypatch):
    monkeypatch.delattr(hy, "sys_executable", raising=False)
    monkeypatch.setattr(sys, "executable", "true")
    warming.start()
    assert not started
