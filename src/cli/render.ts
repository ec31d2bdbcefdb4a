import { type Command, Option } from "commander";
import { checkEntry } from "../explain/check.js";
import { entriesIn } from "../files/certificates.js";
import { figureOf } from "../render/figure.js";
import { painter } from "../render/paint.js";
import { renderText } from "../render/text.js";
import { showVerdict } from "../render/verdict.js";
import { inputsOf } from "./inputs.js";
import { EXIT, note, paint, raiseStatus, write } from "./io.js";
import { addLimits, example } from "./options.js";

export function define(command: Command): void {
  command
    .description("draw certificates as trees, with wrong steps marked")
    .argument("<path...>", "a .json or .jsonl file, a folder, or - for standard input")
    .addOption(new Option("--to <format>", "what to write").choices(["text"]).default("text"));
  const limits = addLimits(command, "size", "proofSteps", "output");
  example(command, "render proof.json --to text");

  command.action(async (paths: string[]) => {
    for await (const { source, unit } of inputsOf(paths, limits)) {
      for (const entry of entriesIn(unit, limits)) {
        const { result, certificate } = checkEntry(entry, { limits });
        if (result.verdict !== "valid") raiseStatus(certificate ? EXIT.failed : EXIT.unreadable);
        if (certificate) await write(renderText(figureOf(certificate), paint(), limits));
        else note(showVerdict(source, result, painter(false)).trimEnd());
      }
    }
  });
}
