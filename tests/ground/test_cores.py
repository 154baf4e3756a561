"""The default number of threads, on made-up trees of control groups."""

import math
import os

import pytest

from hull_embeddings._ground import Budget, cores

V1 = "cgroup cgroup rw,cpu,cpuacct"
V2 = "cgroup2 cgroup2 rw,nsdelegate"


def v1(quota, folder=""):
    return {f"{folder}cpu.cfs_quota_us": quota, f"{folder}cpu.cfs_period_us": 100000}


@pytest.mark.parametrize(
    "groups, top, kind, files, quota",
    [
        ("0::/", "/", V2, {"cpu.max": "150000 100000"}, 1.5),
        ("0::/", "/", V2, {"cpu.max": "max 100000"}, math.inf),
        ("0::/a/b c", "/", V2, {"a/cpu.max": "100000 50000", "a/b c/cpu.max": "300000 100000"}, 2),
        ("0::/a/b c", "/", V2, {"a/cpu.max": "max 100000", "a/b c/cpu.max": "300000 100000"}, 3),
        ("0::/a", "/", V2, {"other/cpu.max": "100000 100000"}, math.inf),
        ("0::/", "/", V2, {"cpu.max": "nonsense"}, math.inf),
        ("3:cpuset:/x\n2:cpu,cpuacct:/a\n0::/", "/", V1, {**v1(-1), **v1(50000, "a/"), **v1(1, "x/")}, 0.5),
        ("2:cpu,cpuacct:/docker/1", "/docker/1", V1, v1(400000), 4),
        ("2:cpu,cpuacct:/docker/1/job", "/docker/1", V1, {**v1(400000), **v1(100000, "job/")}, 1),
        ("2:cpu,cpuacct:/", "/", V1, v1(-1), math.inf),
        ("2:cpu:/", "/", "cgroup cgroup rw,cpuset", v1(100000), math.inf),
    ],
)
def test_the_quota_is_the_least_on_the_way_to_the_root(tmp_path, groups, top, kind, files, quota):
    for name, text in files.items():
        path = tmp_path / "the groups" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(f"{text}\n")
    (tmp_path / "cgroup").write_text(groups + "\n")
    (tmp_path / "mountinfo").write_text(
        f"1 0 8:1 / / rw - ext4 /dev/sda rw\n9 1 0:30 {top} {tmp_path}/the\\040groups rw shared:4 - {kind}\n"
    )
    assert cores.cpu_quota(tmp_path) == quota


def test_a_system_without_control_groups_has_no_quota(tmp_path):
    assert cores.cpu_quota(tmp_path) == math.inf


@pytest.mark.parametrize("allowed, quota, threads", [(8, math.inf, 8), (8, 2.5, 3), (8, 0.1, 1), (2, 4, 2)])
def test_the_default_honours_the_quota_and_the_affinity(monkeypatch, allowed, quota, threads):
    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: set(range(allowed)), raising=False)
    monkeypatch.setattr(cores, "cpu_quota", lambda: quota)
    monkeypatch.setattr(cores, "_recent_quota", cores._recent_quota.__wrapped__)
    assert (Budget.of().threads, Budget.of(threads=5).threads) == (threads, 5)
