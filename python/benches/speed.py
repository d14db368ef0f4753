"""Times Markdown conversion beside two other packages, all locally: python python/benches/speed.py FILE.odt

Needs `pip install firecrawl-anydoc xberg`.
"""

import asyncio
import sys
import time
from collections.abc import Callable
from pathlib import Path

import anydoc
import xberg

import pulldoc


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
    best, lengths = dict.fromkeys(converters, float("inf")), {}
    for _ in range(10):
        for name, convert in converters.items():
            start = time.perf_counter()
            lengths[name] = len(convert(content))
            best[name] = min(best[name], time.perf_counter() - start)
    for name, seconds in best.items():
        ratio = seconds / best["pulldoc"]
        print(f"{name}: {seconds * 1000:.1f} ms, {ratio:.1f} times, {lengths[name]} characters")


if __name__ == "__main__":
    main()
