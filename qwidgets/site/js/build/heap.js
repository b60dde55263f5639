// Memory that Python has finished with still holds its old bytes. Zeros compress to nothing.

// Where Emscripten's record of a dlopen keeps its copy of the library's file, which nothing reads.
const COPY = { address: 28, size: 32 };

export function scrubHeap(module) {
  for (const handle of Object.keys(module.LDSO.loadedLibsByHandle).map(Number).filter(Boolean)) {
    const [address, size] = [COPY.address, COPY.size].map((at) => (handle + at) / 4);
    module._free(module.HEAPU32[address]);
    module.HEAPU32[address] = module.HEAPU32[size] = 0;
  }
  // Take every free block, largest first, zeroed; then give them all back.
  const taken = [];
  for (let size = 2 ** 20; size >= 16; size /= 2) {
    const end = module._sbrk(0);
    while (module._sbrk(0) === end) taken.push(module._calloc(size, 1));
  }
  taken.forEach((address) => module._free(address));
}
