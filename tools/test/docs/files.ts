import { pdbText, peptide } from '../../../packages/builder/test/fixtures.ts';
import { buildFromSequence } from '../../../packages/builder/src/index.ts';
import { writePolymer, writePotential } from '../../../packages/formats/src/index.ts';

const helix = buildFromSequence('AEAAAKEAAAKA', { secondaryStructure: 'HHHHHHHHHHHH' });
const structure = pdbText(peptide('AEAAAKEAAAKA'));
const job = JSON.stringify({ system: 'model.pol', potential: 'model.pot', ...helix.scan, steps: 1000 });

const bins = [0, 1, 2, 3].map((bin) => `bin${bin}|mm9|chr19:${1e6 * bin + 1}-${1e6 * (bin + 1)}`);
const counts = bins.map((label, i) => [label, ...bins.map((_, j) => [90, 60, 20, 11][Math.abs(i - j)])]);
const map = [['', ...bins], ...counts].map((row) => `${row.join('\t')}\n`).join('');

/** What the code of any page may read. Formats are told from the content, so small stand-ins serve. */
export const EXAMPLE_FILES: Record<string, string> = {
  'model.pol': writePolymer(helix.system),
  'model.pot': writePotential(helix.potential),
  'job.json': job,
  'job.yaml': job,
  'protein.pdb': structure,
  '1ubi.pdb': structure,
  'map.txt': map,
  'map.cool': map,
};
