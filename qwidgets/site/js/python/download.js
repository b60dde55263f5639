// The large downloads. They are gzipped by the build, as not every host compresses, and kept in
// the browser's cache storage, as its ordinary cache may pass over large files.

const CACHE = "qwidgets";

/** The unpacked contents of `url`. `onBytes` hears of each piece as it arrives. */
export async function download(url, onBytes) {
  const counter = new TransformStream({
    transform(chunk, controller) {
      onBytes(chunk.length);
      controller.enqueue(chunk);
    },
  });
  // Private windows and plain HTTP may have no cache storage.
  const cache = await globalThis.caches?.open(CACHE).catch(() => undefined);
  const cached = await cache?.match(url);
  const response = cached ?? (await fetch(url));
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  const copy = cache && !cached && response.clone();
  const unpacked = response.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
  const contents = new Uint8Array(await new Response(unpacked).arrayBuffer());
  // Only now is the download known to be whole. A full cache is no reason to fail.
  if (copy) keep(cache, url, copy).catch(() => {});
  return contents;
}

async function keep(cache, url, response) {
  const [build, site] = ["./", "../"].map((up) => new URL(up, url).href);
  for (const { url: kept } of await cache.keys()) {
    if (kept.startsWith(site) && !kept.startsWith(build)) await cache.delete(kept);
  }
  await cache.put(url, response);
}

/** Python reads files synchronously, so it must wait for this. That is allowed in a worker. */
export function downloadNow(url) {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  request.responseType = "arraybuffer";
  request.send();
  if (request.status !== 200) throw new Error(`${url} answered ${request.status}`);
  return new Uint8Array(request.response);
}
