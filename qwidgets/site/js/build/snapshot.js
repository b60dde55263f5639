// Makes what a reader's browser starts Python from: its memory with every import done, and the
// few files that the pages go on to read.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";

import { archiveReader } from "../python/files.js";
import { startPython } from "../python/interpreter.js";
import { scrubHeap } from "./heap.js";
import { serve } from "./job.js";

const require = createRequire(import.meta.url);

await serve(async (job) => {
  require(join(job.pyodide, "pyodide.asm.js"));
  const wasm = readFileSync(join(job.pyodide, "pyodide.asm.wasm"));
  const { unzipSync } = require(join(job.fflate, "lib/node.cjs"));
  const read = archiveReader((name) => readFileSync(job.paths[name]), unzipSync);
  const system = { ...job.system, core: await WebAssembly.compile(wasm), read };

  const first = await startAfresh(system, job.bytecode);
  const pages = {};
  for (const [name, attempts] of Object.entries(job.pages)) pages[name] = choose(first, attempts);

  const second = await startAfresh(system, job.bytecode);
  rehearsal(second).preload(rehearsal(first).imported());
  scrubHeap(second.pyodide._module);
  const { memory, ...snapshot } = second.takeSnapshot();

  // Resuming proves the snapshot, and shows which files a reader will need at once.
  const needed = new Map();
  const noting = (archive, member) => {
    const contents = read(archive, member);
    needed.set(`${archive.root}/${member}`, contents);
    return contents;
  };
  const copy = { ...snapshot, memory: memory.slice() };
  const third = await startPython({ ...system, read: noting, snapshot: copy });
  for (const [name, { page }] of Object.entries(pages)) {
    if (page) pages[name] = choose(third, [page]);
  }

  const index = { ...job.system, snapshot, packed: [...needed].map(([p, c]) => [p, c.length]) };
  const parts = {
    core: wasm,
    files: Buffer.concat([Buffer.from(`${JSON.stringify(index)}\n`), ...needed.values()]),
    memory,
  };
  const save = async ([name, contents]) => {
    const packed = await promisify(gzip)(contents, { level: 7 });
    writeFileSync(join(job.out, `${name}.bin`), packed);
    return [name, packed.length];
  };
  return { pages, sizes: Object.fromEntries(await Promise.all(Object.entries(parts).map(save))) };
});

/** Start Python, keeping what it compiles in the folder `bytecode` for later builds. */
async function startAfresh(system, bytecode) {
  const python = await startPython(system);
  const { FS } = python.pyodide;
  mkdirSync(bytecode, { recursive: true });
  FS.mkdir("/bytecode");
  FS.mount(FS.filesystems.NODEFS, { root: bytecode }, "/bytecode");
  python.pyodide.runPython(`
    import sys
    sys.path.insert(0, "")
    sys.pycache_prefix, sys.dont_write_bytecode = "/bytecode", False
  `);
  return python;
}

function rehearsal({ pyodide }) {
  return pyodide.pyimport("qwidgets_kernel.rehearsal");
}

/** The first of a page's versions that runs, or the last one's fault. */
function choose(python, attempts) {
  let fault;
  for (const page of attempts) {
    fault = rehearsal(python).rehearse(JSON.stringify(page));
    if (!fault) return { page };
  }
  return { fault };
}
