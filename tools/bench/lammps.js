// Langevin dynamics of a CALVADOS job in a periodic box by LAMMPS, with the time step and the friction that the model is published with.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { System } from '../../dist/run.js';

const KJ_IN_KCAL = 4.184;
const ROWS = 1000;

/** The energy of two kinds of bead against their distance, in kJ/mol and Å, and its range. */
function pairPotential(terms, one, other) {
  const { epsilon, cutoff, types } = terms['ashbaugh-hatch'];
  const { temperature: kelvin, ionicStrength, cutoff: chargeCutoff } = terms['debye-huckel'];
  const permittivity =
    5321 / kelvin + 233.76 - 0.9297 * kelvin + 1.417e-3 * kelvin ** 2 - 8.292e-7 * kelvin ** 3;
  const bjerrum = 167_100.947 / (permittivity * kelvin);
  const screening = Math.sqrt(8 * Math.PI * bjerrum * 6.02214076e-4 * ionicStrength);
  const strength = one.charge * other.charge * bjerrum * 8.314462618e-3 * kelvin;
  const sigma = (one.size + other.size) / 2;
  const stickiness = [one, other].reduce(
    (sum, { type }) => sum + types.find((row) => row.type === type).stickiness / 2,
    0,
  );
  const contact = (r) => {
    const plain = 4 * epsilon * ((sigma / r) ** 12 - (sigma / r) ** 6);
    return r < 2 ** (1 / 6) * sigma ? plain + epsilon * (1 - stickiness) : stickiness * plain;
  };
  const screened = (r) => (strength * Math.exp(-screening * r)) / r;
  return {
    range: strength === 0 ? cutoff : chargeCutoff,
    energy: (r) => (r < cutoff ? contact(r) - contact(cutoff) : 0) + screened(r) - screened(chargeCutoff),
  };
}

/** Writes a table for each two kinds, and returns the commands that read them. */
function writeTables(terms, kinds, folder) {
  return kinds.flatMap((one, i) =>
    kinds.slice(i).map((other, offset) => {
      const { range, energy } = pairPotential(terms, one, other);
      const rows = Array.from({ length: ROWS }, (_, row) => {
        const r = 2.5 + ((range - 2.5) * row) / (ROWS - 1);
        const force = (energy(r - 2e-5) - energy(r - 1e-5)) / 1e-5;
        return `${row + 1} ${r} ${energy(r) / KJ_IN_KCAL} ${force / KJ_IN_KCAL}`;
      });
      const name = `table-${i}-${offset}`;
      writeFileSync(join(folder, name), `T\nN ${ROWS}\n\n${rows.join('\n')}\n`);
      return `pair_coeff ${i + 1} ${i + offset + 1} ${name} T ${range}`;
    }),
  );
}

function writeData({ siteChain }, kinds, kindOf, columns, side, folder) {
  const beads = [...siteChain.keys()];
  const bonded = beads.filter((bead) => siteChain[bead] === siteChain[bead - 1]);
  const atoms = beads.map((bead) => {
    const images = columns.map((column) => Math.floor(column[bead] / side));
    const place = columns.map((column, axis) => column[bead] - side * images[axis]);
    return [bead + 1, siteChain[bead] + 1, kindOf[bead] + 1, ...place, ...images].join(' ');
  });
  const sections = [
    'Chains',
    `${beads.length} atoms\n${bonded.length} bonds\n${kinds.length} atom types\n1 bond types`,
    ['x', 'y', 'z'].map((axis) => `0 ${side} ${axis}lo ${axis}hi`).join('\n'),
    'Masses',
    kinds.map(({ mass }, kind) => `${kind + 1} ${mass}`).join('\n'),
    'Atoms',
    atoms.join('\n'),
    'Bonds',
    bonded.map((bead, bond) => `${bond + 1} 1 ${bead} ${bead + 1}`).join('\n'),
  ];
  writeFileSync(join(folder, 'data'), `${sections.join('\n\n')}\n`);
}

function readFrames(file) {
  return readFileSync(file, 'utf8')
    .split('ITEM: ATOMS xu yu zu\n')
    .slice(1)
    .map((frame) => {
      const rows = frame
        .split('ITEM')[0]
        .trim()
        .split('\n')
        .map((line) => line.trim().split(/\s+/));
      return [0, 1, 2].map((axis) => rows.map((row) => Number(row[axis])));
    });
}

/** Runs for about `seconds` from `start`, whose energy LAMMPS must agree on. Only its loop of steps counts. */
export function langevin(program, job, start, { seconds, frames, folder }) {
  const system = new System(job.system);
  const terms = Object.fromEntries(job.energy.map((term) => [term.plugin, term]));
  const beads = Array.from(system.atomType, (type, bead) =>
    JSON.stringify({
      type,
      mass: system.atomMass[bead],
      charge: system.atomCharge[bead],
      size: system.atomSize[bead],
    }),
  );
  const names = [...new Set(beads)];
  const kinds = names.map((name) => JSON.parse(name));
  writeData(
    system,
    kinds,
    beads.map((bead) => names.indexOf(bead)),
    start.columns,
    terms['periodic-box'].side,
    folder,
  );
  const tables = writeTables(terms, kinds, folder);
  const { stiffness, length } = terms['harmonic-bond'].all;
  const kelvin = job.ensemble.temperature;
  const run = (every, way) => {
    const script = [
      'units real',
      'atom_style bond',
      ...way.search,
      'neigh_modify delay 0 every 5 check yes one 5000',
      'special_bonds lj 0 1 1',
      'read_data data',
      'bond_style harmonic',
      `bond_coeff 1 ${stiffness / 2 / KJ_IN_KCAL} ${length}`,
      `pair_style table ${way.table}`,
      ...tables,
      `velocity all create ${kelvin} 1 mom yes`,
      'fix 1 all nve',
      `fix 2 all langevin ${kelvin} ${kelvin} 100000 1 zero yes`,
      'timestep 10',
      'thermo_style custom step pe',
      'thermo 100',
      `dump 1 all custom ${every} frames xu yu zu`,
      'dump_modify 1 sort id',
      `run ${every * frames}`,
    ];
    writeFileSync(join(folder, 'script'), `${script.join('\n')}\n`);
    const options = { cwd: folder, encoding: 'utf8', env: { ...process.env, OMP_NUM_THREADS: '1' } };
    const { status, stdout, stderr, error } = spawnSync(program, ['-in', 'script', '-log', 'none'], options);
    if (status !== 0)
      throw new Error(`${program} failed:\n${error?.message ?? stdout.slice(-1000) + stderr.slice(-1000)}`);
    const energies = [...stdout.matchAll(/^ *\d+ +(-?\d[\d.e+-]*) *$/gm)].map(
      ([, energy]) => KJ_IN_KCAL * energy,
    );
    if (!(Math.abs(energies[0] - start.energy) < 0.002 * beads.length))
      throw new Error(`LAMMPS gives the start the energy ${energies[0]}, and Pomace ${start.energy}.`);
    const cpu = (/Loop time of (\S+)/.exec(stdout)[1] * /([\d.]+)% CPU use/.exec(stdout)[1]) / 100;
    return { cpu, steps: every * frames, energies, way };
  };
  // The peer gets the quickest of these ways to find neighbours and to look up energies.
  const searches = [['neighbor 4 bin'], ['neighbor 4 multi', 'comm_modify mode multi']];
  const ways = searches.flatMap((search) => ['linear 4000', 'bitmap 10'].map((table) => ({ search, table })));
  const [best] = ways.map((way) => run(Math.ceil(140 / frames), way)).sort((a, b) => a.cpu - b.cpu);
  const result = run(Math.ceil((seconds * best.steps) / best.cpu / frames), best.way);
  return { ...result, frames: readFrames(join(folder, 'frames')) };
}
