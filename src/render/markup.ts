// HTML and XML in which every interpolated string is text.
import { visible } from "../base/text.js";

export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** Control characters, which XML cannot hold at all, are written out as escapes. */
export const escapeMarkup = (text: string): string =>
  text.replace(/[^\n]+/g, visible).replace(/[&<>"']/g, (char) => ENTITIES[char] as string);

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(sourceOf).join("");
  return content === false || content === null || content === undefined ? "" : escapeMarkup(String(content));
}

export const markup = (parts: TemplateStringsArray, ...contents: Content[]): Markup =>
  new Markup(parts.reduce((source, part, i) => source + sourceOf(contents[i - 1]) + part));
