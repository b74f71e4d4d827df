import { writeAdditions } from './potential-additions.ts';
import type { Potential } from './potential.ts';
import { exact } from './sections.ts';

function row(...fields: (string | number)[]): string {
  return fields.map((field) => (typeof field === 'number' ? exact(field) : field)).join(' ');
}

/** The text of a `.pot` file, which reads back to the same numbers. */
export function writePotential(potential: Potential): string {
  const { wells, angles = [], dihedrals = [], ramachandran, hydrogenBonds, comments = [] } = potential;
  const parts = writeAdditions(potential);
  const section = (name: string, rows: readonly string[]): void => {
    parts.push([`[ ${name} ]`].concat(rows, '').join('\n'));
  };
  section('global', globalRows(potential));
  section(
    'pairs',
    wells.map(({ types, depth, width, hardCore }) => row(types[0], types[1], depth, width, hardCore)),
  );
  if (angles.length > 0) {
    section(
      'angles',
      angles.map(({ atom, stiffness, angle }) => row(atom, stiffness, angle)),
    );
  }
  // MonteGrappa 1.3 applies dihedral1 and dihedral3 only if this heading is there.
  if (dihedrals.length > 0 || potential.allDihedrals) {
    section(
      'dihedrals',
      dihedrals.map(({ atom, k1, phase1, k3, phase3 }) => row(atom, k1, phase1, k3, phase3)),
    );
  }
  if (ramachandran) {
    const basins = { a: ramachandran.alpha, b: ramachandran.beta };
    section(
      'Ramachandran_Dihedrals',
      Object.entries(basins).flatMap(([letter, { phi, psi }]) => [
        row(letter, 'f', phi.deviation, phi.mean),
        row(letter, 'p', psi.deviation, psi.mean),
      ]),
    );
    section(
      'Alfa/Beta_propensity',
      ramachandran.propensities.map(({ residue, alpha, beta }) => row(residue, alpha, beta)),
    );
  }
  if (hydrogenBonds) {
    section('hydrogen_bonds', [
      ...hydrogenBonds.donors.map(({ atom, partner }) => row(atom, 'd', partner)),
      ...hydrogenBonds.acceptors.map(({ atom, partner }) => row(atom, 'a', partner)),
    ]);
  }
  if (comments.length > 0) section('comments', comments.flatMap(commentRows));
  return parts.join('\n');
}

function globalRows(potential: Potential): string[] {
  const { hardCore, excludedNeighbours, defaultWell, splice, allAngles, allDihedrals, ramachandran, box } =
    potential;
  return [
    hardCore !== undefined && row('hardcore', hardCore),
    excludedNeighbours !== undefined && row('imin', excludedNeighbours),
    defaultWell && row('homopolymeric', defaultWell.depth, defaultWell.width),
    splice && row('splice', splice.fraction, splice.factor),
    allAngles && row('angle', allAngles.stiffness, allAngles.angle),
    allDihedrals && row('dihedral1', allDihedrals.k1, allDihedrals.phase1),
    allDihedrals && row('dihedral3', allDihedrals.k3, allDihedrals.phase3),
    ramachandran && row('e_dihram', ramachandran.scale),
    box && row('boxtype', { cube: 'c', sphere: 's', periodic: 'p' }[box.shape]),
    box && row('boxsize', box.size),
  ].filter((line) => typeof line === 'string');
}

/** Short lines without brackets, so that no reader can take a part of a comment for a heading or a row. */
function commentRows(comment: string): string[] {
  const plain = comment
    .replace(/[\s\p{Cc}]/gu, ' ')
    .replaceAll('[', '(')
    .replaceAll(']', ')');
  return (plain.match(/.{1,100}(?= |$)|.{1,100}/gu) ?? []).map((piece) => `# ${piece.trim()}`);
}
