import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MAIN = join(ROOT, "dist/cli/main.cjs");

const scratch = mkdtempSync(join(tmpdir(), "alphacert-test-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder that holds `files`. */
export function folder(files = {}) {
  const dir = mkdtempSync(join(scratch, "t"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), content);
  }
  return dir;
}

export const jsonLines = (text) =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

export function run(args, options = {}) {
  const defaults = { cwd: scratch, input: "", encoding: "utf8", maxBuffer: 1 << 30, timeout: 300_000 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args], { ...defaults, ...options });
  return {
    status,
    stdout,
    stderr,
    get json() {
      return jsonLines(stdout);
    },
  };
}

export const start = (args, options = {}) => spawn(process.execPath, [MAIN, ...args], { cwd: scratch, ...options });

/** Waits for something that another process will do. */
export async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    if (tries > 3000) throw new Error(`gave up waiting for ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}
