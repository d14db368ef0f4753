"""Usage: conformance.py PULLDOC XMLCONF. Compares `pulldoc check` with the suite's catalogues."""

import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree


def applies(test: dict[str, str]) -> bool:
    """Whether a case applies to a namespace-aware XML 1.0 (fifth edition) parser with no external entity."""
    return (
        test["TYPE"] != "error"
        and test.get("ENTITIES", "none") == "none"
        and test.get("NAMESPACE", "yes") == "yes"
        and "1.1" not in test.get("RECOMMENDATION", "")
        and "1.0" in test.get("VERSION", "1.0")
        and "5" in test.get("EDITION", "5")
    )


def cases(suite: Path) -> Iterator[tuple[Path, bool]]:
    """Each file that applies, and whether it is well formed."""
    # xmlconf.xml includes the catalogues as external entities, and some have no single root.
    index = (suite / "xmlconf.xml").read_text("utf-8")
    for name in re.findall(r'<!ENTITY\s+\S+\s+SYSTEM\s+"([^"]+)"', index):
        catalogue = suite / name
        content = re.sub(r"<\?xml\s.*?\?>", "", catalogue.read_text("utf-8"), count=1, flags=re.DOTALL)
        for test in ElementTree.fromstring(f"<root>{content}</root>").iter("TEST"):
            if applies(test.attrib):
                yield catalogue.parent / test.attrib["URI"], test.attrib["TYPE"] != "not-wf"


def main(pulldoc: str, suite: Path) -> bool:
    total, right = Counter[str](), Counter[str]()
    for path, is_well_formed in cases(suite):
        group = "xmltest" if path.relative_to(suite).parts[0] == "xmltest" else "eduni, ibm, oasis and sun"
        # Read here, so that a missing file is not taken for a rejected one.
        done = subprocess.run([pulldoc, "check"], input=path.read_bytes(), capture_output=True, timeout=20)
        total[group] += 1
        if done.returncode == (0 if is_well_formed else 1):
            right[group] += 1
        else:
            print(f"{path}: wrong verdict, status {done.returncode} {done.stderr.decode().strip()}")
    for group in total:
        print(f"{group}: {right[group]}/{total[group]}")
    return bool(total) and right == total


if __name__ == "__main__":
    sys.exit(not main(sys.argv[1], Path(sys.argv[2])))
