// The Web Worker in which a page's Python runs.

import { unzipSync } from "../vendor/fflate.js";
import "../vendor/pyodide.js";
import { download, downloadNow } from "./download.js";
import { archiveReader } from "./files.js";
import { startPython } from "./interpreter.js";

const locate = (name) => new URL(`../${name}`, import.meta.url).href;

let kernel;

self.onmessage = async ({ data }) => {
  try {
    if (data.kind === "open") await open(data);
    else kernel.receive(data.text, data.buffers);
  } catch (error) {
    self.postMessage({ kind: "failed", reason: String(error) });
  }
};

async function open({ page, bytes }) {
  let arrived = 0;
  const get = (part) =>
    download(locate(`${part}.bin`), (count) => {
      arrived += count;
      self.postMessage({ kind: "progress", share: arrived / bytes });
    });
  const memory = get("memory");
  memory.catch(() => {}); // It is awaited later, and fails the start then.
  const [core, { index, packed }] = await Promise.all([
    get("core").then(WebAssembly.compile),
    get("files").then(unpack),
  ]);
  const fetchLate = archiveReader((name) => downloadNow(locate(name)), unzipSync);
  const { pyodide } = await startPython({
    ...index,
    core,
    read: (archive, member) => packed.get(`${archive.root}/${member}`) ?? fetchLate(archive, member),
    snapshot: { ...index.snapshot, memory },
  });
  kernel = pyodide.pyimport("qwidgets_kernel.kernel").kernel();
  const fault = kernel.open_page(JSON.stringify(page), post);
  if (fault) throw new Error(fault);
  self.postMessage({ kind: "opened" });
}

/** Split files.bin: a line of JSON, and then the files that it lists, end to end. */
function unpack(bytes) {
  let at = bytes.indexOf("\n".charCodeAt(0)) + 1;
  const index = JSON.parse(new TextDecoder().decode(bytes.subarray(0, at)));
  const entries = index.packed.map(([path, size]) => [path, bytes.subarray(at, (at += size))]);
  return { index, packed: new Map(entries) };
}

function post(text, pythonBuffers) {
  const buffers = pythonBuffers.toJs().map((bytes) => bytes.buffer);
  self.postMessage({ ...JSON.parse(text), buffers }, buffers);
}
