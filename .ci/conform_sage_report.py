"""Asserts the outcome of one run of `polylat conform`, for .ci/conform-sage."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

CASES = 200
MOST_ENTRIES = 4


def check_faulty(status: int, failures: list[dict[str, Any]], polylat: str) -> None:
    assert status == 1, f"the faulty release ended with exit code {status}"
    lost_rows = [failure for failure in failures if "does-not-generate" in failure["reasons"]]
    assert lost_rows, f"no lost row was found: {failures}"
    for failure in lost_rows:
        entries = sum(len(row) for row in failure["problem"]["rows"])
        assert entries <= MOST_ENTRIES, f"shrunk only to {failure['problem']}"
        replay = subprocess.run([polylat, "check", failure["file"], "--json"], capture_output=True, check=False)
        assert (replay.returncode, json.loads(replay.stdout)["reasons"]) == (1, failure["reasons"]), replay
    print(f"the faulty release loses a row of {lost_rows[0]['problem']['rows']}, in case {lost_rows[0]['name']}")


def main() -> None:
    release, status, report, polylat = sys.argv[1:]
    *failures, summary = map(json.loads, Path(report).read_text(encoding="utf-8").splitlines())
    if release == "faulty":
        check_faulty(int(status), failures, polylat)
    else:
        assert (int(status), summary["passed"]) == (0, CASES), (summary, failures)
        print(f"the mended release passes all {CASES} cases")


if __name__ == "__main__":
    main()
