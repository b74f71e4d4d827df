// The README's three commands on real proteins: where the built job puts the transition, and what that costs.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratch, POMACE, table, timed } from './measure.js';

/** A case is named by its entry in the PDB, with `-unfolded` for that start, and `-reduced` for no disulfides. */
const CASES = [
  ['1ubi', '1ubi.pdb'],
  ['1ubi-unfolded', '1ubi.pdb'],
  ['1a8o-reduced', '1a8o.pdb'],
  ['1dtx-reduced', '1dtx.pdb'],
  ['1pga', '1pga.pdb'],
  ['1ejg-reduced', '1ejg_altloc.pdb'],
  ['1ejg', '1ejg_altloc.pdb'],
  ['1ejg-unfolded', '1ejg_altloc.pdb'],
  ['1l2y', '1l2y_nmr.pdb.gz'],
];
const RUN = ['run', 'job.json', '--threads', '1', '--seed', '1'];
const MELT = ['ensemble={"plugin":"canonical","temperature":5}', 'until=false', 'steps=100000'];

const setting = (assignments) => assignments.flatMap((assignment) => ['--set', assignment]);

function scan(structure, name, folder) {
  const unfolded = name.endsWith('-unfolded');
  const pomace = (...words) => timed([...POMACE, ...words], folder).cpu;
  let seconds = pomace('build', structure, ...(name.endsWith('-reduced') ? ['--drop-links'] : []));
  if (unfolded) pomace(...RUN, '--out', 'melt', ...setting(MELT));
  seconds += pomace(...RUN, '--out', 'scan', ...setting(unfolded ? ['system=melt/last.pol'] : []));
  seconds += pomace('report', 'scan');
  const read = (file) => JSON.parse(readFileSync(join(folder, 'scan', file), 'utf8'));
  return { seconds, job: read('resolved-job.json'), summary: read('summary.json').runs[0] };
}

export default async function run({ data, only }) {
  const columns = [
    'Case',
    'Residues',
    'Transition',
    'Million steps',
    'Round trips',
    'CPU minutes',
    'Warnings',
  ];
  const row = table('The default scan of a CA model, on one thread; steps are those of each walker', columns);
  for (const [name, file] of CASES) {
    if (only && !only.includes(name)) continue;
    const structure = join(data, 'structures', file);
    if (!existsSync(structure)) {
      console.error(
        `There is no ${structure}. Give --data DIR, with the files of the PDB in DIR/structures.`,
      );
      process.exit(2);
    }
    const { seconds, job, summary } = await inScratch((folder) => scan(structure, name, folder));
    const { mean, standardError } = summary.transition?.temperature ?? {};
    row(
      name,
      job.system.chains.flatMap(({ sites }) => sites).length,
      mean && `${mean.toFixed(4)} ± ${standardError.toFixed(4)}`,
      summary.steps / 1e6,
      summary.ensemble.data.roundTrips,
      seconds / 60,
      summary.diagnostics.map(({ code }) => code).join(', ') || 'none',
    );
  }
}
