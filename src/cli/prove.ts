import { type Command, Option } from "commander";
import { caught, InputError } from "../base/errors.js";
import type { Limits } from "../base/limits.js";
import { visible } from "../base/text.js";
import { whyFalse } from "../explain/why-false.js";
import { nameOf } from "../files/bytes.js";
import { statementsOf } from "../files/statements.js";
import type { Judgment } from "../lambda/judgment.js";
import { parseJudgment } from "../notation/parse-judgment.js";
import { certify } from "../prover/prove.js";
import { writeCertificate } from "../prover/write.js";
import { complain, EXIT, note, raiseStatus, writeLine } from "./io.js";
import { addCertificateFlags, addLimits, argument, type CertificateFlags, example, noting } from "./options.js";

type Flags = CertificateFlags & { readonly file?: string };

function answer(goal: Judgment, flags: Flags, limits: Limits, name?: string, where = ""): string {
  const { certificate } = certify(goal, limits, name);
  const text = writeCertificate(certificate, { ...flags, limits });
  if (certificate.kind === "refutation") {
    note(`${where}does not hold, so this is a refutation. ${whyFalse(certificate)}`);
    raiseStatus(EXIT.failed);
  }
  return text;
}

async function proveFile(path: string, flags: Flags, limits: Limits): Promise<void> {
  for await (const statement of statementsOf(path, limits, noting(parseJudgment, flags))) {
    if (statement instanceof InputError) complain(statement);
    else {
      const where = `${visible(nameOf(path))}:${statement.line}: `;
      const text = caught(() => answer(statement.value, flags, limits, `line ${statement.line}`, where));
      if (text instanceof InputError) complain(new InputError(where + text.message));
      else await writeLine(text);
    }
  }
}

export function define(command: Command): void {
  command
    .description("write a derivation of a judgment, or a refutation (exit 1) if it is false")
    .argument("[judgment]", "the judgment; @FILE or - reads it from a file or standard input")
    .option("--file <path>", "prove one judgment a line, and write JSON Lines")
    .addOption(new Option("--pretty", "write one step a line (the default on a terminal)").conflicts("file"));
  const limits = addLimits(addCertificateFlags(command), "size", "proofSteps", "output");
  example(command, "prove 'λx. x y =α λa. a y'", "prove --compact --file goals.txt > proofs.jsonl");

  command.action(async (text: string | undefined, flags: Flags) => {
    if (flags.file !== undefined && text === undefined) return proveFile(flags.file, flags, limits);
    if (flags.file !== undefined || text === undefined) throw new InputError("prove takes either a judgment or --file");
    const goal = await argument("the judgment", text, noting(parseJudgment, flags), limits);
    await writeLine(answer(goal, { pretty: process.stdout.isTTY, ...flags }, limits, undefined, "The judgment "));
  });
}
