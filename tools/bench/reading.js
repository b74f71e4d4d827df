// The cost of reading models and of analysing runs, at a usual size, at ten times that, and at a hundred times.
import { appendFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beadChains, Random, writePolymer, writePotential } from '../../dist/index.js';
import { inScratch, POMACE, table, timed, timedNode } from './measure.js';

const LIBRARY = new URL('../../dist/index.js', import.meta.url).href;
const TEMPERATURES = [1, 1.1, 1.2, 1.3, 1.45, 1.6, 1.8, 2];
const MODES = 10;
const FACTORS = [0, 1, 10, 100];

const chainOf = (beads) =>
  beadChains([Array.from({ length: beads }, (_, at) => [0.8 * at, 0.6 * (at % 2), 0])]);

/** A process that calls the library. */
function script(folder, code) {
  const source = `import * as pomace from ${JSON.stringify(LIBRARY)};
    import { readFileSync } from 'node:fs';
    const text = (file) => pomace.decodeText(readFileSync(file), file);
    ${code}`;
  writeFileSync(join(folder, 'script.mjs'), source);
  return timedNode([process.execPath, 'script.mjs'], folder);
}

/** A real folder of parallel tempering, whose energies are replaced by those of harmonic modes. */
function writeRun(folder, rows) {
  const job = {
    system: chainOf(8),
    moves: [{ plugin: 'pivot', width: 90 }],
    ensemble: { plugin: 'parallel-tempering', temperatures: TEMPERATURES },
    steps: 1,
    seed: 1,
  };
  writeFileSync(join(folder, 'job.json'), JSON.stringify(job));
  timed([...POMACE, 'run', 'job.json', '--out', 'run', '--threads', '1'], folder);
  const random = new Random(1);
  TEMPERATURES.forEach((temperature, lane) => {
    const file = join(folder, 'run', `energy_proc${lane}.ene`);
    writeFileSync(file, readFileSync(file, 'utf8').replace(/^[^#].*\n/gm, ''));
    for (let first = 0; first < rows / TEMPERATURES.length; first += 125) {
      const lines = Array.from({ length: 125 }, (_, at) => {
        let product = 1;
        for (let mode = 0; mode < MODES; mode++) product *= 1 - random.uniform();
        const energy = (-temperature * Math.log(product)).toFixed(6);
        return `${1000 * (first + at)}\t${energy}\t${energy}\t0.000000\t0.000000\n`;
      });
      appendFileSync(file, lines.join(''));
    }
  });
}

/** Each gives rows of a name, a cost and perhaps the megabytes written. `usual` is in lines. */
const INPUTS = [
  {
    usual: 2000,
    measure(folder, beads) {
      writeFileSync(join(folder, 'a.pol'), writePolymer(chainOf(beads)));
      return [['Read `.pol`', script(folder, "pomace.readPolymer(text('a.pol'), 'a.pol');")]];
    },
  },
  {
    usual: 5000,
    measure(folder, length) {
      const wells = Array.from({ length }, (_, at) => {
        const first = Math.floor(at / 50);
        return {
          types: [first, first + 1 + (at % 50)],
          depth: -(1 + (at % 7)) / 8,
          width: 1.5,
          hardCore: 0.6,
        };
      });
      writeFileSync(join(folder, 'a.pot'), writePotential({ hardCore: 0.6, wells }));
      return [['Read `.pot`', script(folder, "pomace.readPotential(text('a.pot'), 'a.pot');")]];
    },
  },
  {
    usual: 100_000,
    measure(folder, rows) {
      writeRun(folder, rows);
      const report = timedNode([...POMACE, 'report', 'run'], folder);
      // Beyond a million rows only `report` is measured, whose memory then stops growing.
      const whole =
        rows > 1e6
          ? []
          : [
              ['`readRunEnergies`', script(folder, "await pomace.readRunEnergies('run');")],
              ['`pomace thermo`', timedNode([...POMACE, 'thermo', 'run'], folder)],
            ];
      return [...whole, ['`pomace report`', report, statSync(join(folder, 'run/report.html')).size / 1e6]];
    },
  },
];

export default async function reading() {
  const row = table('Whole processes; 1000 rows or fewer show what does not depend on the input', [
    'Task',
    'Rows',
    'CPU s',
    'Peak MB',
    'File MB',
  ]);
  for (const { usual, measure } of INPUTS) {
    for (const factor of FACTORS) {
      const size = usual * factor || usual / 100;
      for (const [name, { cpu, megabytes }, written] of await inScratch((folder) => measure(folder, size)))
        row(name, String(size), cpu, megabytes, written);
    }
  }
}
