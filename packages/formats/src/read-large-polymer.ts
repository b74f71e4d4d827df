import { BeadList, InputError, MANY_BEADS, System, type SystemSpec } from '@pomace/core';
import { readProperties } from './atom-properties.ts';
import type { TextLine } from './lines.ts';
import { POLYMER_COLUMNS } from './polymer-columns.ts';
import { backboneRow, MAX_ROWS, readPolymer } from './read-polymer.ts';
import { readSections } from './sections.ts';

/** The file is valid or not, but is more than one chain of beads after another. */
class NotPlain extends Error {}

function refuse(): never {
  throw new NotPlain();
}

function countLines(text: string): number {
  let count = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

function readBeads(text: string, file: string, lines: number, many: number): SystemSpec {
  const list = new BeadList(Math.min(lines, MAX_ROWS));
  const properties = readProperties(text, file);
  const last = { chain: -1, index: 0, rows: 0 };
  const add = (line: TextLine): void => {
    const { chain, index, spec } = backboneRow(line);
    const follows = chain === last.chain ? index === last.index + 1 : chain === last.chain + 1 && index === 0;
    const own = properties.get(spec.id)?.properties;
    if (!follows || last.rows === lines || !list.add(chain, own ? { ...spec, ...own } : spec)) refuse();
    if (own) properties.delete(spec.id);
    last.chain = chain;
    last.index = index;
    last.rows++;
  };
  const sections = {
    backbone: { columns: POLYMER_COLUMNS.backbone, read: add },
    rotamers: { columns: POLYMER_COLUMNS.rotamers, read: refuse },
    sidechains: { columns: POLYMER_COLUMNS.sidechains, read: refuse },
  };
  readSections(text, file, '.pol', sections, MAX_ROWS);
  if (last.rows < many || properties.size > 0) refuse();
  const spec = list.spec();
  try {
    new System(spec);
  } catch (error) {
    // The general reader knows the line of a fault, and what to do about ids that repeat.
    if (error instanceof InputError) refuse();
    throw error;
  }
  return spec;
}

/** As `readPolymer`, but a file of `many` beads or more is read into columns, with a fifth of the memory. */
export function readLargePolymer(text: string, file: string, many: number = MANY_BEADS): SystemSpec {
  const lines = countLines(text);
  try {
    if (lines >= many) return readBeads(text, file, lines, many);
  } catch (error) {
    if (!(error instanceof NotPlain)) throw error;
  }
  return readPolymer(text, file);
}
