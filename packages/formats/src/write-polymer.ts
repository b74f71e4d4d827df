import { chainsOf, type SystemSpec } from '@pomace/core';
import { propertyLines } from './atom-properties.ts';
import { POLYMER_COLUMNS } from './polymer-columns.ts';
import { exact } from './sections.ts';

const PIECE = 2 ** 16;

/** A name as one field: what would end the field or the line becomes an underscore. */
function field(name: string): string {
  return name.replace(/[\s#[\]\p{Cc}\p{Cf}]/gu, '_') || '_';
}

function heading(name: keyof typeof POLYMER_COLUMNS): string {
  return `[ ${name} ]\n${POLYMER_COLUMNS[name].join('\t')}`;
}

function* polymerLines(spec: SystemSpec): Generator<string, void> {
  const rotamers: string[] = [];
  const sidechains: string[] = [];
  let chain = 0;
  yield* propertyLines(spec);
  yield heading('backbone');
  for (const { sites } of chainsOf(spec)) {
    for (let site = 0; site < sites.length; site++) {
      const { id, name, type, residue, residueName, position, locked, sideChain } = sites[site];
      const labels = `${site}\t${id}\t${field(name)}\t${type}\t${field(residueName)}\t${residue}\t${chain}`;
      yield `${labels}\t${exact(position[0])}\t${exact(position[1])}\t${exact(position[2])}\t${locked ? 0 : 1}`;
      if (!sideChain) continue;
      sidechains.push([site, chain, sideChain.rotamer ?? 0].join('\t'));
      sideChain.atoms.forEach((atom, index) => {
        sideChain.rotamers.forEach((placements, rotamer) => {
          const { basis, angle, dihedral, length } = placements[index];
          const owner = [site, chain, rotamer, index, ...basis, atom.id, field(atom.name), atom.type];
          rotamers.push([...owner, exact(angle), exact(dihedral), exact(length)].join('\t'));
        });
      });
    }
    chain++;
  }
  yield* ['', heading('rotamers'), ...rotamers, '', heading('sidechains'), ...sidechains];
}

/** Gives `write` the text of a `.pol` file in pieces, so that a large one is never whole in memory. */
export function streamPolymer(spec: SystemSpec, write: (piece: string) => void): void {
  let piece = '';
  for (const line of polymerLines(spec)) {
    piece += `${line}\n`;
    if (piece.length < PIECE) continue;
    write(piece);
    piece = '';
  }
  write(piece);
}

/** The text of a `.pol` file, which reads back to the same numbers. */
export function writePolymer(spec: SystemSpec): string {
  const pieces: string[] = [];
  streamPolymer(spec, (piece) => pieces.push(piece));
  return pieces.join('');
}
