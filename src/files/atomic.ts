import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { attempt } from "./system.js";

/** Node's own recursive mkdir loops for ever where a file system refuses new folders with ENOENT, as /proc does. */
function makeFolder(path: string): void {
  if (existsSync(path)) return;
  makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  }
}

/** A reader, or a crash, sees the old file or the new one, and never a part. */
export function writeAtomically(path: string, content: string): void {
  const draft = `${path}.${process.pid}.tmp`;
  attempt("write", path, () => {
    makeFolder(dirname(path));
    const fd = openSync(draft, "w");
    try {
      writeFileSync(fd, content);
      fsyncSync(fd);
      renameSync(draft, path);
    } finally {
      closeSync(fd);
      rmSync(draft, { force: true });
    }
  });
}
