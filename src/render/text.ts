import type { Limits } from "../base/limits.js";
import { clip, quoted, visible } from "../base/text.js";
import { emit } from "../base/traverse.js";
import type { Node } from "../explain/annotate.js";
import { printer, TEXT } from "../notation/print.js";
import { budgetOf, deadEnd, type Figure, labelOf, RELATIONS, sideConditions } from "./figure.js";
import type { Paint } from "./paint.js";

interface Row {
  readonly node: Node;
  readonly depth: number;
  /** What goes before the step's own line, and before the lines under it. */
  readonly lead: string;
  readonly indent: string;
}

/** Deeper steps give their depth as a number, so that the output stays linear. */
const MAX_INDENT = 40;

export function renderText(figure: Figure, paint: Paint, limits?: Limits): string {
  const { name } = figure.certificate;
  const print = printer(TEXT, budgetOf(figure));
  const pieces = ({ node, depth, lead, indent }: Row): (string | Row)[] => {
    const error = figure.errors.get(node);
    const label = labelOf(node, figure);
    const conditions = sideConditions(node, print, RELATIONS).join(", ");
    const judgment = node.judgment ? print.judgment(node.judgment) : paint.dim("(not stated)");
    const remark = (text: string | undefined, colour: Paint["dim"]): string =>
      text === undefined ? "" : `${indent}${node.premises.length > 0 ? "│ " : "  "}${colour(text)}\n`;
    return [
      `${lead}${error ? paint.bad(`✗ ${label}`) : paint.bold(label)}  ${judgment}${conditions && paint.dim(`   if ${conditions}`)}\n`,
      remark(error, paint.bad) + remark(deadEnd(node), paint.warn),
      remark(node.note && `note: ${visible(clip(node.note, 200))}`, paint.dim),
      ...node.premises.map((premise, i): Row => {
        const [branch, rail] = i === node.premises.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
        if (depth >= MAX_INDENT) return { node: premise, depth: depth + 1, lead: `[depth ${depth + 1}] `, indent: "" };
        return { node: premise, depth: depth + 1, lead: indent + branch, indent: indent + rail };
      }),
    ];
  };
  const caption = (figure.valid ? paint.good : paint.bad)(figure.caption);
  const tree = emit({ node: figure.root, depth: 0, lead: "", indent: "" }, pieces, limits);
  return `${caption}${name === undefined ? "" : `  ${quoted(name)}`}\n${tree}`;
}
