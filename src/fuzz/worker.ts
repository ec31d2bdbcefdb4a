import { workerData } from "piscina";
import { caught, InputError } from "../base/errors.js";
import type { Result, Task } from "./tasks.js";

const loaded = workerData.coverage ? (await import("./profiler.js")).startProfiler() : undefined;
const { perform } = await import("./tasks.js");
const meter = loaded?.();

/** An error loses its class between threads, so the user's errors go back as text. */
export default function work(task: Task): Result | string {
  const result = caught(() => perform(task, meter));
  return result instanceof InputError ? result.message : result;
}
