import { statSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { InputError } from "../base/errors.js";
import { clip, visible } from "../base/text.js";
import { attempt } from "../files/system.js";
import { Child } from "./child.js";
import type { Subject } from "./protocol.js";

export type Program = { readonly module: string } | { readonly command: readonly string[] };

/** Added to the first wait for a new process. */
const STARTUP = 5000;

const FLUSH = "; a command must flush each answer, and end it with a newline";

/** A module or a command in a child process, which is started again whenever it ends. */
export function inChild(program: Program, onLog?: (text: string) => void): Subject {
  let child: Child | undefined;
  let startup = STARTUP;
  let hasAnswered = false;
  let isClosed = false;

  async function load(module: string, timeout: number): Promise<void> {
    attempt("read", module, () => statSync(module));
    child = new Child(
      [process.execPath, fileURLToPath(new URL("./host.js", import.meta.url)), pathToFileURL(module).href],
      true,
      onLog,
    );
    const reply = await child.exchange(undefined, STARTUP + timeout, "");
    if ("mishap" in reply && !isClosed)
      throw new InputError(`${visible(module)} does not load: ${visible(clip(reply.detail, 400))}`);
  }

  return {
    async ask(request, timeout) {
      const isNew = child === undefined;
      const start = Date.now();
      if (isNew && "module" in program) await load(program.module, timeout);
      else if (isNew && "command" in program) child = new Child(program.command, false, onLog);
      const current = child as Child;
      const isCommand = "command" in program;
      const reply = await current.exchange(
        JSON.stringify(request),
        timeout + (isNew && isCommand ? startup : 0),
        isCommand && !hasAnswered ? FLUSH : "",
      );
      if (current.ended) {
        await current.close();
        child = undefined;
      } else if (isNew) startup = Math.min(STARTUP, 100 + 3 * (Date.now() - start));
      hasAnswered ||= !current.ended;
      return reply;
    },
    async close() {
      isClosed = true;
      await child?.close();
    },
  };
}
