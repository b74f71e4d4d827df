import { InputError, type Vector } from '@pomace/core';
import { parseNumber, quote } from '../lines.ts';
import { tellsOfExperiment } from './origin.ts';
import { label, residueNumberOf } from './pdb-fields.ts';
import { Connections, readLink } from './pdb-links.ts';
import { numberedLines, type StructureAtom, type StructureCollector } from './structure.ts';
import { readCryst1 } from './unit-cell.ts';

type Fields = Omit<StructureAtom, 'molecule' | 'hetero' | 'line'>;

/** A serial number of six digits takes up the last column of `ATOM  `. */
const RECORD =
  /^(?:ATOM(?=[\s\d*]|$)|HETATM|ENDMDL|CRYST1|CONECT|(?:MODEL|MODRES|SSBOND|LINKR?|TER|END)(?![a-z_]))/i;
const CURE =
  'An atom reads "ATOM serial name residue chain number x y z", with x, y and z in columns 31 to 54 and decimal points.';

export function readPdb(text: string, collector: StructureCollector): void {
  let molecule = 0;
  const connections = /^[ \t]*CONECT/im.test(text) ? new Connections() : undefined;
  for (const [whole, line] of numberedLines(text)) {
    const content = whole.trimStart();
    const record = RECORD.exec(content)?.[0].toUpperCase();
    if (record === 'ATOM' || record === 'HETATM') {
      collector.offer(() => {
        const fields = readColumns(content) ?? readWords(content.slice(record.length));
        if (fields) {
          const atom = Object.assign(fields, { molecule, hetero: record === 'HETATM', line });
          connections?.addAtom(content.slice(record.length).trimStart().split(/\s/, 1)[0], atom);
          return atom;
        }
        throw new InputError(`This ${record} record is cut short or garbled: ${quote(content.trimEnd())}.`, {
          file: collector.file,
          line,
          cure: CURE,
        });
      });
    } else if (record === 'TER') {
      molecule++;
    } else if (record === 'MODRES') {
      const [name, parent] = [content.slice(12, 15), content.slice(24, 27)].map(label);
      if (name && parent) collector.parents.set(name, parent);
    } else if (record === 'CRYST1') {
      collector.offerCell(readCryst1(content));
    } else if (record === 'CONECT') {
      connections?.addRecord(content, line);
    } else if (record === 'SSBOND' || record?.startsWith('LINK')) {
      collector.addLink(readLink(content, line));
    } else if (record) {
      // Some programs write no MODEL records, and close each frame with END.
      collector.endModel();
    } else {
      collector.measured ||= tellsOfExperiment(content);
    }
  }
  for (const link of connections?.links() ?? []) collector.addLink(link);
}

/** The element columns of old entries hold a line number instead. */
function elementOf(field = ''): string {
  return /^([A-Z]{1,2})(?:\d?[+-])?$/.exec(label(field))?.[1] ?? '';
}

function positionOf(fields: readonly string[]): Vector | undefined {
  const [x, y, z] = fields.map((field) => parseNumber(field.trim()));
  return x === undefined || y === undefined || z === undefined ? undefined : [x, y, z];
}

/** The fixed columns of the format, if the line keeps to them. */
function readColumns(content: string): Fields | undefined {
  const aligned = content[34] === '.' && content[42] === '.' && content[50] === '.';
  if (!aligned || !/\d/.test(content[53] ?? '') || content.lastIndexOf('\t', 53) >= 0) return undefined;
  const position = positionOf([content.slice(30, 38), content.slice(38, 46), content.slice(46, 54)]);
  // A fifth digit of the number takes the column of the insertion code.
  const numberEnd = /\d/.test(content[26]) ? 27 : 26;
  const residueNumber = residueNumberOf(content.slice(22, numberEnd).trim());
  const name = label(content.slice(12, 16));
  const residueName = label(content.slice(17, 21));
  if (!position || residueNumber === undefined || content.slice(27, 30).trim()) return undefined;
  if (!/^\S+$/.test(name) || !/^\S+$/.test(residueName)) return undefined;
  const segment = content.slice(72, 76).trim();
  return {
    name,
    element: elementOf(content.slice(76, 78)),
    residueName,
    residueNumber,
    insertionCode: label(content.slice(numberEnd, 27)),
    chain: content[21].trim(),
    segment: /^[A-Z]\w*$|^\d\w{3}$/i.test(segment) ? segment : '',
    alternateLocation: label(content[16]),
    occupancy: parseNumber(content.slice(54, 60).trim()) ?? 1,
    bFactor: parseNumber(content.slice(60, 66).trim()),
    position,
  };
}

/** Fields between white space, as a line is left by an editor, by awk or by PDB2PQR. */
function readWords(content: string): Fields | undefined {
  const words = content
    .replace(/(\.\d{1,9})-(?=\d)/g, '$1 -')
    .trim()
    .split(/\s+/);
  const first = words.findIndex((word) => word.includes('.'));
  if (first < 4 || first > 5 || words.length < first + 3) return undefined;
  const coordinates = words.slice(first, first + 3);
  const decimals = coordinates.map((word) => /\.\d+$/.exec(word)?.[0].length);
  // Unequal decimals betray a line that is cut short, or an occupancy in the place of a lost coordinate.
  if (decimals.some((count) => count === undefined || count !== decimals[0])) return undefined;
  const position = positionOf(coordinates);
  const numbered = /^([A-Z]?)(-?\d{1,9})([A-Z]?)$/i.exec(words[first - 1]);
  const [name, residue] = [words[1], words[2]].map(label);
  if (!position || !numbered || name.length > 4 || residue.length > 4) return undefined;
  if (first === 5 && (numbered[1] || !/^(?:\d|[A-Z]\w{0,3})$/i.test(words[3]))) return undefined;
  const occupancy = parseNumber(words[first + 3] ?? '') ?? 1;
  // A fourth letter is an alternate location in "AVAL 0.50", and part of the name in "NVAL 1.00".
  const alternate = /^[A-M][A-Z]{3}$/.test(residue) && occupancy > 0 && occupancy < 1;
  return {
    name,
    element: words.length > first + 5 ? elementOf(words.at(-1)) : '',
    residueName: alternate ? residue.slice(1) : residue,
    residueNumber: Number(numbered[2]),
    insertionCode: label(numbered[3]),
    chain: first === 5 ? words[3] : numbered[1],
    segment: '',
    alternateLocation: alternate ? residue[0] : '',
    occupancy,
    bFactor: parseNumber(words[first + 4] ?? ''),
    position,
  };
}
