// Runs an audited module in a process of its own. It talks on descriptor 3, so the module may log as it likes.
import { Socket } from "node:net";
import { createInterface } from "node:readline";
import { stringify } from "../notation/stringify.js";
import { describe, invoke } from "./invoke.js";
import type { Implementation } from "./protocol.js";

const channel = new Socket({ fd: 3 });
const send = (message: object): unknown => channel.write(`${stringify(message)}\n`);

async function load(url: string): Promise<Implementation | undefined> {
  try {
    const module = await import(url);
    send({ result: "loaded" });
    return ["subst", "alphaEq", "freeVars"].some((name) => name in module && !module.default?.[name])
      ? module
      : (module.default ?? module);
  } catch (thrown) {
    send({ error: describe(thrown) });
    return undefined;
  }
}

const implementation = await load(process.argv[2] as string);
for await (const line of createInterface({ input: channel }))
  send(await invoke(implementation ?? {}, JSON.parse(line)));
process.exit();
