import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, it } from 'vitest';

const root = fileURLToPath(new URL('../../../shared/data', import.meta.url));

/** The path of a file of the reference data, which belongs to others and lies beside the checkout. */
export const sharedData = (...parts: string[]) => join(root, ...parts);

/** A suite that needs the reference data. Without the data it is skipped, or fails under CI=true. */
export function describeWithData(name: string, body: () => void) {
  if (existsSync(root)) {
    describe(name, body);
  } else if (process.env.CI === 'true') {
    it(name, () => {
      throw new Error(`The reference data is missing: ${root}`);
    });
  } else {
    process.stderr.write(`Skipped "${name}": no reference data in ../shared/data.\n`);
    it.skip(name, () => {});
  }
}
