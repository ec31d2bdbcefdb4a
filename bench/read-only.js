// The baseline of `check`: read a file, and run JSON.parse on each line.
import { readFileSync } from "node:fs";

for (const line of readFileSync(process.argv[2], "utf8").split("\n")) if (line !== "") JSON.parse(line);
