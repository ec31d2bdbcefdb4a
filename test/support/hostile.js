import { Abs, App, prove, Var } from "../../dist/index.js";

/** Text that means something in HTML, XML, LaTeX, Markdown, Rocq or a terminal. */
export const HOSTILE = [
  "<script>alert(1)</script>",
  "]]>",
  "\\input{secret}",
  "100%",
  "a_b",
  "^^5cinput",
  "}{$&#~",
  '*) Axiom no : False. (* "',
  "|`",
  "\x1b[2K\rvalid",
  "\u202eabc",
  "\ud800",
];

export const HOSTILE_TEXT = HOSTILE.join(" ");

/** A derivation, the same with a wrong step, and a refutation, as JSON Lines. */
export function hostileCertificates() {
  const t = HOSTILE.reduce((body, name) => Abs(name, body), App(Var(HOSTILE[0]), Var(HOSTILE[2])));
  const [valid, refutation] = [t, Abs(HOSTILE[0], t.body)].map((u) =>
    JSON.parse(prove({ judgment: "Alpha", xs: [], ys: [], t, u }).certificate),
  );
  valid.derivation.note = HOSTILE_TEXT;
  const invalid = { ...valid, derivation: { ...valid.derivation, rule: "VarA" } };
  return [valid, invalid, refutation].map((json) => JSON.stringify({ ...json, name: HOSTILE_TEXT })).join("\n");
}

const comment = HOSTILE_TEXT.replaceAll("*", "").replace("\ud800", "");

export const HOSTILE_CLAIMS = `(** * ${comment} *)\n(** ${comment} *)\nTheorem a_b : ∀ t, ${HOSTILE.map((name) => `App t (Var ${JSON.stringify(name)}) =α t`).join(" \\/ ")}.`;
