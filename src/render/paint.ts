export type Paint = Readonly<Record<"good" | "bad" | "warn" | "dim" | "bold", (text: string) => string>>;

export function painter(colour: boolean): Paint {
  const sgr =
    (code: number) =>
    (text: string): string =>
      colour ? `\x1b[${code}m${text}\x1b[0m` : text;
  return { good: sgr(32), bad: sgr(31), warn: sgr(33), dim: sgr(2), bold: sgr(1) };
}
