import type { Command } from "commander";
import { subst } from "../lambda/subst.js";
import { parseTerm } from "../notation/parse-term.js";
import { substGoals } from "../prover/evidence.js";
import { writeLine } from "./io.js";
import {
  addCertificateFlags,
  addLimits,
  argument,
  type CertificateFlags,
  example,
  nameArgument,
  noting,
} from "./options.js";
import { showTerm, writeGoals } from "./results.js";

export function define(command: Command): void {
  command
    .description("substitute U for X in T, avoiding capture")
    .argument("<T>", "a term; @FILE or - reads it from a file or standard input")
    .argument("<X>", "a name")
    .argument("<U>", "a term")
    .option("--certify", "write the Alpha and Subst certificates of SubstExists instead");
  const limits = addLimits(addCertificateFlags(command), "size", "proofSteps", "output");
  example(command, "subst '(λz. x) y' x z", "subst --certify '(λz. x) y' x z | alphacert check -");

  command.action(async (term: string, name: string, replacement: string, flags: CertificateFlags) => {
    const t = await argument("the term", term, noting(parseTerm, flags), limits);
    const x = nameArgument(name, flags);
    const u = await argument("the replacement", replacement, noting(parseTerm, flags), limits);
    await (flags.certify
      ? writeGoals(substGoals(t, x, u), flags, limits)
      : writeLine(showTerm(subst(t, x, u), flags, limits)));
  });
}
