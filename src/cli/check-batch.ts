import type { Piscina } from "piscina";
import checkUnit, { type Checked, type Settings } from "./check-unit.js";
import type { Input } from "./inputs.js";

/** Starting workers takes about as long as checking this many bytes. */
const WORTH_WORKERS = 4_000_000;

/** Checks units with up to `jobs` threads, and hands on their results in the order of the input. */
export async function checkBatch(
  inputs: AsyncIterable<Input>,
  settings: Settings,
  jobs: number,
  deliver: (checked: Checked) => Promise<void>,
): Promise<void> {
  let pool: Piscina | undefined;
  let bytes = 0;
  // Each entry settles once its unit, and every unit before it, has been delivered.
  const window: Promise<void>[] = [];
  try {
    for await (const input of inputs) {
      if (pool === undefined && jobs > 1 && bytes > WORTH_WORKERS) {
        const { Piscina } = await import("piscina");
        pool = new Piscina({
          filename: new URL("./check-unit.js", import.meta.url).href,
          minThreads: jobs,
          maxThreads: jobs,
        });
      }
      bytes += typeof input.unit === "string" ? 0 : input.unit.bytes.length;
      const task = { ...input, settings };
      const checked: Checked | Promise<Checked> = pool ? pool.run(task) : checkUnit(task);
      window.push(Promise.all([checked, window.at(-1)]).then(([result]) => deliver(result)));
      if (window.length > (pool ? 3 * jobs : 0)) await window.shift();
    }
    await window.at(-1);
  } finally {
    await pool?.destroy();
  }
}
