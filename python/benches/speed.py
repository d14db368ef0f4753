"""Times Markdown conversion beside two other packages, all locally: python python/benches/speed.py FILE.odt

Needs `pip install firecrawl-anydoc xberg`.
"""

import asyncio
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

import anydoc
import xberg

import pulldoc

ROUNDS = 31


def with_xberg(content: bytes) -> str:
    source = xberg.ExtractInput(kind="bytes", bytes=content, filename="document.odt")
    config = xberg.ExtractionConfig(use_cache=False, disable_ocr=True, output_format="markdown")
    return str(asyncio.run(xberg.extract(source, config)).results[0].content)


def main() -> None:
    content = Path(sys.argv[1]).read_bytes()
    converters: dict[str, Callable[[bytes], str]] = {
        "pulldoc": pulldoc.markdown,
        "firecrawl-anydoc": anydoc.to_markdown_bytes,
        "xberg": with_xberg,
    }
    times: dict[str, list[float]] = {name: [] for name in converters}
    lengths = {}
    for _ in range(ROUNDS):
        for name, convert in converters.items():
            start = time.perf_counter()
            lengths[name] = len(convert(content))
            times[name].append(time.perf_counter() - start)
    for name, seconds in times.items():
        pairs = zip(seconds, times["pulldoc"], strict=True)
        ratio = statistics.median(theirs / ours for theirs, ours in pairs)
        milliseconds = statistics.median(seconds) * 1000
        print(f"{name}: {milliseconds:.1f} ms, {ratio:.1f} times, {lengths[name]} characters")


if __name__ == "__main__":
    main()
