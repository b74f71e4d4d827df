// Runs each program in its own folder, and writes what went wrong as JSON. One process serves all, to save their start-up.
// Usage: node run-programs.js RESULTS PROGRAM...
import { writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';

const [results, ...programs] = process.argv.slice(2);
const faults = {};
for (const path of programs) {
  process.chdir(dirname(path));
  faults[path] = await import(pathToFileURL(path).href).then(
    () => null,
    (error) => String(error),
  );
}
writeFileSync(results, JSON.stringify(faults));
