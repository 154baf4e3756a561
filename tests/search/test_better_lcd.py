"""The stored codes that beat the LCD data set, and the script that verifies them."""

import json
import subprocess
import sys
from pathlib import Path

BENCHMARKS = Path(__file__).resolve().parents[2] / "benchmarks"


def verify(published):
    command = [sys.executable, BENCHMARKS / "verify_lcd.py", published]
    return subprocess.run(command, capture_output=True, text=True, timeout=600)


def test_each_stored_code_is_verified(shared_data):
    result = verify(shared_data / "published_lcd.json")
    assert result.returncode == 0, result.stderr
    stored = json.loads((BENCHMARKS / "better_lcd.json").read_text())
    rows = result.stdout.split("published d\n")[1].splitlines()
    assert [int(row.split()[0]) for row in rows] == [entry["index"] for entry in stored]
    assert "[23, 5, 13]" in result.stdout


def test_another_matrix_is_not_verified(shared_data, tmp_path):
    records = json.loads((shared_data / "published_lcd.json").read_text())
    for record in records:
        record["G"].reverse()
    (tmp_path / "changed.json").write_text(json.dumps(records))
    result = verify(tmp_path / "changed.json")
    assert result.returncode == 1 and "it is false that the code" in result.stderr
