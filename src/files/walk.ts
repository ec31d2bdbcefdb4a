import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { walk } from "../base/traverse.js";
import { systemReason } from "./system.js";

export interface Found {
  readonly path: string;
  /** Why it was passed over. */
  readonly skipped?: string;
  /** Why it could not be looked at. It may have held a certificate, so this is never a pass. */
  readonly failed?: string;
}

/** Runs, corpora and the like, which alphacert writes beside certificates. */
function isOwnFile(path: string): boolean {
  const head = Buffer.alloc(64);
  const fd = openSync(path, "r");
  try {
    return /^\{\s*"format":\s*"alphacert-[a-z]+\//.test(head.toString("latin1", 0, readSync(fd, head)));
  } finally {
    closeSync(fd);
  }
}

/** The files that `root` stands for: itself, or what is under a folder, in order of name. */
export function filesUnder(root: string): Found[] {
  if (root === "-") return [{ path: root }];
  const found: Found[] = [];
  const seen = new Set<string>();
  const visit = (path: string): string[] => {
    const stats = statSync(path);
    if (stats.isDirectory()) {
      const real = realpathSync(path);
      if (!seen.has(real)) {
        seen.add(real);
        return readdirSync(path)
          .sort()
          .map((name) => join(path, name));
      }
      found.push({ path, skipped: "a link to a folder that was read already" });
    } else if (path === root) found.push({ path });
    else if (!stats.isFile()) found.push({ path, skipped: "not a regular file" });
    else if (!/\.jsonl?$/i.test(path)) found.push({ path, skipped: "not .json or .jsonl" });
    else found.push(isOwnFile(path) ? { path, skipped: "part of a run, not a certificate" } : { path });
    return [];
  };
  walk(root, (path) => {
    try {
      if (path === root || !/[\\/](\.git|node_modules)$/.test(path)) return visit(path);
      found.push({ path, skipped: "a folder of another tool" });
    } catch (error) {
      const reason = systemReason(error);
      if (reason === undefined) throw error;
      const isDeadLink = /ELOOP|ENOENT/.test(String((error as NodeJS.ErrnoException).code));
      found.push(
        isDeadLink && path !== root && !/\.jsonl?$/i.test(path) ? { path, skipped: reason } : { path, failed: reason },
      );
    }
    return [];
  });
  return found;
}
