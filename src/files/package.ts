import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** A file or folder that ships with alphacert. */
export const packagePath = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const version = (): string => JSON.parse(readFileSync(packagePath("package.json"), "utf8")).version;
