// Starts Pyodide, afresh (when the site is built) or from a snapshot (in the reader's browser).
// This takes the place of loadPyodide, which cannot resume a snapshot that holds compiled modules.
// It relies on the internals of the one pinned release.

import { mountArchives } from "./files.js";
import { Libraries } from "./libraries.js";

const ENVIRONMENT = { HOME: "/home/pyodide", PYTHONINSPECT: "1" };

/**
 * @param core the compiled pyodide.asm.wasm
 * @param archives, read: see mountArchives
 * @param snapshot {memory, libraries}, or nothing to start afresh
 */
export async function startPython({ core, archives, read, buildId, snapshot }) {
  const API = { config: { jsglobals: globalThis, _makeSnapshot: !snapshot, BUILD_ID: buildId } };
  let libraries;
  const prepare = (module) => {
    Object.assign(module.ENV, ENVIRONMENT);
    module.FS.mkdirTree(ENVIRONMENT.HOME);
    mountArchives(module.FS, archives, read);
    libraries = new Libraries(module, libraryPaths(archives));
  };
  const module = await new Promise((resolve, reject) => {
    const settings = {
      API,
      arguments: [],
      thisProgram: "python",
      noInitialRun: Boolean(snapshot),
      INITIAL_MEMORY: snapshot?.memoryBytes,
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(core, imports).then((made) => done(made, core), reject);
        return {};
      },
      preRun: [prepare],
    };
    globalThis._createPyodideModule(settings).then(resolve, reject);
  });
  // This helper takes one place in the function table, except in browsers that cannot run it.
  if (!module._PyEM_CountArgsPtr) module.wasmTable.grow(1);

  const pyodide = API.finalizeBootstrap(snapshot && (await resume(module, libraries, snapshot)));
  API.initializeStreams();
  return { pyodide, libraries };
}

async function resume(module, libraries, snapshot) {
  const compile = ({ path }) => WebAssembly.compile(module.FS.readFile(path));
  const binaries = await Promise.all(snapshot.libraries.placed.map(compile));
  const memory = await snapshot.memory;
  module.API.restoreSnapshot(memory);
  libraries.restore(snapshot.libraries, binaries);
  const state = module.API.restoreSnapshot(memory);
  const offset = module.HEAP32[module.__PyEM_EMSCRIPTEN_COUNT_ARGS_OFFSET / 4];
  module.HEAP32[(module.__PyRuntime + offset) / 4] = module._PyEM_CountArgsPtr;
  return state;
}

function libraryPaths(archives) {
  return archives.flatMap(({ root, files }) =>
    Object.keys(files)
      .filter((member) => member.endsWith(".so"))
      .map((member) => `${root}/${member}`),
  );
}
