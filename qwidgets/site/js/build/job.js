// A build script reads its job from standard input and answers on standard output, as JSON.

import { json } from "node:stream/consumers";

export async function serve(work) {
  console.log = console.error;
  // Node's own report would quote the faulty line, and Pyodide is one line of a megabyte.
  process.on("uncaughtException", (error) => {
    console.error(error?.stack ?? error);
    process.exit(1);
  });
  const answer = await work(await json(process.stdin));
  process.stdout.write(JSON.stringify(answer), () => process.exit());
}
