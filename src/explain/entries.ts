import { ParseError } from "../base/errors.js";
import { type Place, placeOf } from "../base/text.js";
import { scanJson } from "../notation/json.js";

/** The text of one certificate, and where it starts. */
export interface Entry extends Place {
  readonly text: string;
  /** Its JSON Pointer: empty, or its index in an array. */
  readonly pointer: string;
  /** Why it cannot be read, if that is known already; the place is then that of the fault. */
  readonly failure?: { readonly code: string; readonly message: string };
}

/** An array is cut into its elements, so that each is judged alone. Those before a syntax error survive it. */
export function entriesOf(whole: Entry): Entry[] {
  const { text } = whole;
  if (whole.failure || text.trimStart()[0] !== "[") return [whole];
  const starts: number[] = [];
  let broken: ParseError | undefined;
  try {
    scanJson(text, (path, { value }) => path.length === 1 && starts.push(value));
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    broken = error;
  }
  if (!broken && starts.length === 0)
    return [{ ...whole, failure: { code: "empty", message: "no input: the array is empty" } }];
  let place: Place = whole;
  const entries = starts.map((start, i): Entry => {
    place = placeOf(text, start, place, starts[i - 1]);
    const next = starts[i + 1];
    const end = next === undefined ? text.lastIndexOf("]") : text.lastIndexOf(",", next);
    return { ...place, text: text.slice(start, end), pointer: `/${i}` };
  });
  if (broken === undefined) return entries;
  const failure = { code: "json", message: `${broken.message} (the array is not read past this point)` };
  const pointer = entries.pop()?.pointer ?? "";
  return [...entries, { ...placeOf(text, broken.offset, whole), text: "", pointer, failure }];
}
