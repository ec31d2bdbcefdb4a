// Certificates from a file: one JSON document, or JSON Lines, which are streamed.
import { caught, InputError } from "../base/errors.js";
import { LimitError, type Limits, limitOf } from "../base/limits.js";
import { type Entry, entriesOf } from "../explain/entries.js";
import { parseJson } from "../notation/json.js";
import { decodeUtf8, EncodingError, utf8Chunks } from "./bytes.js";
import { asBuffer, linesOf, type Piece, piecesOf } from "./lines.js";

/** A part of a file that can be checked by itself, in any thread. */
export interface Unit extends Piece {
  readonly isDocument: boolean;
}

const LOOK_AHEAD = 1 << 16;

/** The first lines that are not blank. */
function firstLines(pieces: readonly Piece[]): Buffer[] {
  const lines: Buffer[] = [];
  for (const piece of pieces) {
    for (const { bytes } of linesOf(piece, Number.POSITIVE_INFINITY)) {
      const line = bytes === "too-long" ? Buffer.from("…") : asBuffer(bytes);
      if (line.some((byte) => byte > 32) && lines.push(line) === 20) return lines;
    }
  }
  return lines;
}

/** The content decides, since standard input has no name and `> out.json` is soon typed. */
function isJsonLines(path: string, lines: readonly Buffer[]): boolean {
  if (lines.length < 2) return false;
  const parsed = (line: Buffer): unknown => caught(() => parseJson(decodeUtf8(line)));
  const first = (lines[0] as Buffer).toString().trim();
  if (!(parsed(lines[0] as Buffer) instanceof InputError)) return true;
  if (/\.jsonl$/i.test(path) && first !== "{" && first !== "[") return true;
  // The first line may be a broken entry, which must not hide the others.
  return first[0] !== "[" && lines.some((line) => line[0] === 0x7b && "format" in (parsed(line) as object));
}

export async function* unitsOf(path: string, limits: Limits): AsyncGenerator<Unit> {
  const most = limitOf(limits, "size");
  const held: Piece[] = [];
  let size = 0;
  let streaming: boolean | undefined;
  for await (const piece of piecesOf(utf8Chunks(path), most)) {
    held.push(piece);
    size += piece.bytes === "too-long" ? most + 1 : piece.bytes.length;
    if (streaming === undefined && size > Math.min(LOOK_AHEAD, most)) {
      const lines = firstLines(held);
      if (lines.length > 1) streaming = isJsonLines(path, lines);
      else if (piece.bytes === "too-long") streaming = true;
    }
    if (streaming) for (const ready of held.splice(0)) yield { ...ready, isDocument: false };
    else if (size > most) return yield { line: 1, bytes: "too-long", isDocument: true };
  }
  if (streaming) return;
  const bytes = Buffer.concat(held.map((piece) => piece.bytes as Uint8Array));
  yield { line: 1, bytes, isDocument: !(streaming ?? isJsonLines(path, firstLines(held))) };
}

const failedEntry = (code: string, message: string, { line, column } = { line: 1, column: 1 }): Entry => ({
  line,
  column,
  text: "",
  pointer: "",
  failure: { code, message },
});

function entryOf({ line, bytes }: Piece, limits: Limits): Entry {
  const origin = { line, column: 1 };
  if (bytes === "too-long") return failedEntry("limit", new LimitError(limits, "size").message, origin);
  try {
    return { line, column: 1, text: decodeUtf8(asBuffer(bytes), origin), pointer: "" };
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    return failedEntry("encoding", error.message, error.place);
  }
}

/** `unit` may be the reason why a file could not be read. */
export function* entriesIn(unit: Unit | string, limits: Limits): Generator<Entry> {
  if (typeof unit === "string") return yield failedEntry("file", unit);
  for (const piece of unit.isDocument ? [unit] : linesOf(unit, limitOf(limits, "size"))) {
    const entry = entryOf(piece, limits);
    if (entry.failure || entry.text.trimStart() !== "") yield* entriesOf(entry);
    else if (unit.isDocument) yield failedEntry("empty", "no input: there is no certificate here");
  }
}
