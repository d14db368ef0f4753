// Runs a Rust test binary for wasm32-unknown-unknown. It has no output there: a failed test traps.
import { readFile } from "node:fs/promises";

const { instance } = await WebAssembly.instantiate(await readFile(process.argv[2]));
process.exitCode = instance.exports.main(0, 0);
console.log(`WebAssembly tests ended with status ${process.exitCode}`);
