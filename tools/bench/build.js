// Time and peak memory of `pomace build` against the size of the structure. Needs the bundle in dist/.
// Usage: node tools/bench/build.js [atoms ...]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildFromSequence, System } from '../../dist/index.js';

const command = fileURLToPath(new URL('../../dist/pomace.js', import.meta.url));
const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [5000, 50_000];
const REPORT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.log(JSON.stringify(process.resourceUsage())))';
/** In Å, across the helices: close enough for their side chains to pack as densely as in a protein. */
const SPACING = 12;

const sequence = 'ACDEFGHIKLMNQRSTVWY'.repeat(3);
const helix = new System(
  buildFromSequence(sequence, { model: 'all-atom', secondaryStructure: 'H'.repeat(sequence.length) }).system,
);

/** Two unit vectors at right angles to the axis of the helix, and to each other. */
function acrossAxes() {
  const { x, y, z } = helix.start;
  // Eighteen residues are five whole turns.
  const [from, to] = [1, 1 + 3 * 54].map((site) => helix.siteAtom[site]);
  const axis = [x, y, z].map((column) => column[to] - column[from]);
  const unitCross = (a, b) => {
    const product = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
    return product.map((value) => value / Math.hypot(...product));
  };
  const first = unitCross(axis, [0, 0, 1]);
  return [first, unitCross(axis, first)];
}

/** A square bundle of parallel helices, as a PDB file. */
function bundle(copies) {
  const { x, y, z } = helix.start;
  const [u, v] = acrossAxes();
  const side = Math.ceil(Math.sqrt(copies));
  const rows = [];
  for (let copy = 0; copy < copies; copy++) {
    const shift = u.map((_, axis) => SPACING * ((copy % side) * u[axis] + Math.floor(copy / side) * v[axis]));
    helix.atomName.forEach((name, atom) => {
      const site = helix.atomSite[atom];
      const position = [x, y, z].map((column, axis) => (column[atom] + shift[axis]).toFixed(3).padStart(8));
      const residue = `${helix.siteResidueName[site]} A${String(helix.siteResidue[site]).padStart(4)}`;
      rows.push(`ATOM      1  ${name.padEnd(4)}${residue}    ${position.join('')}\n`);
    });
    rows.push('TER\n');
  }
  return rows.join('');
}

const folder = mkdtempSync(join(tmpdir(), 'pomace-bench-'));
try {
  console.log('| Atoms | Model | Contacts | CPU seconds | Peak MB |\n| --- | --- | --- | --- | --- |');
  for (const size of sizes) {
    const copies = Math.ceil(size / helix.atomCount);
    const file = join(folder, 'bundle.pdb');
    writeFileSync(file, bundle(copies));
    for (const model of ['ca', 'all-atom']) {
      const options = ['build', file, '--model', model, '--out', join(folder, `${model}-${size}`)];
      const { status, stdout, stderr } = spawnSync(
        process.execPath,
        ['--import', REPORT_USAGE, command, ...options],
        { encoding: 'utf8' },
      );
      if (status !== 0) throw new Error(stderr);
      const contacts = /(\d+) native contacts/.exec(stdout)[1];
      const usage = JSON.parse(stdout.trimEnd().split('\n').at(-1));
      const seconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
      const megabytes = Math.round(usage.maxRSS / 1024);
      console.log(
        `| ${copies * helix.atomCount} | ${model} | ${contacts} | ${seconds.toFixed(1)} | ${megabytes} |`,
      );
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
