import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

// Extra certificates or options would add the same to both sides, and so flatter every ratio.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

export const node = (...args) => [process.execPath, ...args];
export const alphacert = (...args) => node(here("../dist/cli/main.cjs"), ...args);

function once([command, ...args], status = 0) {
  const start = process.hrtime.bigint();
  const result = spawnSync(command, args, { env, stdio: ["ignore", "ignore", "pipe", "pipe"], encoding: "utf8" });
  if (result.status !== status)
    throw new Error(`${args.join(" ")} ended with ${result.status}: ${result.stderr ?? result.error}`);
  return { seconds: Number(process.hrtime.bigint() - start) / 1e9, megabytes: Number(result.output[3]) / 1024 };
}

/** Wall time and peak memory of one run of a Node command. */
export const withPeak = ([executable, ...args], status) =>
  once([executable, "--require", here("./peak.cjs"), ...args], status);

/** The median seconds of each command. They take turns, so that a busy spell hits all alike. */
export function medians(rounds, ...commands) {
  const times = Array.from({ length: rounds }, () => commands.map((command) => once(command).seconds));
  return commands.map((_, i) => times.map((round) => round[i]).sort((a, b) => a - b)[rounds >> 1]);
}
