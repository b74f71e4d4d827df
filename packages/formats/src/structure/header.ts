import { normalizeText } from '../decode.ts';
import type { SourceText } from '../lines.ts';
import { readCifRows } from './cif.ts';
import { isMmcif, valueOf } from './mmcif.ts';
import { isExperiment, tellsOfExperiment } from './origin.ts';
import { numberedLines } from './structure.ts';

/** What a structure file says besides its atoms. */
export interface StructureHeader {
  /** Only a prediction has pLDDT in the place of the temperature factors. Many files do not say what they are. */
  readonly origin: 'experiment' | 'prediction' | 'unknown';
  /** By chain id, the names of all residues, also of those without atoms. */
  readonly sequences: ReadonlyMap<string, readonly string[]>;
}

const PREDICTED = /alphafold|colabfold|esmfold|openfold|plddt/i;

/** The paper of a crystal structure may well name AlphaFold, so any sign of an experiment counts for more. */
function originOf(text: string, measured: boolean): StructureHeader['origin'] {
  return measured ? 'experiment' : PREDICTED.test(text) ? 'prediction' : 'unknown';
}

function append(sequences: Map<string, string[]>, chain: string, name: string): void {
  if (!sequences.has(chain)) sequences.set(chain, []);
  sequences.get(chain)?.push(name.toUpperCase());
}

function pdbHeader(text: string): StructureHeader {
  const sequences = new Map<string, string[]>();
  let measured = false;
  for (const [content] of numberedLines(text)) {
    if (content.startsWith('SEQRES')) {
      for (const name of content.slice(19, 70).match(/\S+/g) ?? [])
        append(sequences, content.charAt(11).trim(), name);
    }
    measured ||=
      tellsOfExperiment(content) ||
      // A structure without a crystal has a cell of 1 Å.
      (content.startsWith('CRYST1') && Number(content.slice(6, 15)) > 1);
  }
  return { origin: originOf(text, measured), sequences };
}

function cifHeader(text: string, file: string): StructureHeader {
  const sequences = new Map<string, string[]>();
  let [measured, previous] = [false, ''];
  for (const row of readCifRows(text, file, ['exptl', 'refine', 'pdbx_poly_seq_scheme'])) {
    if (row.category !== 'pdbx_poly_seq_scheme') {
      measured ||= row.category === 'refine' || isExperiment(valueOf(row, 'method'));
      continue;
    }
    const chain = valueOf(row, 'pdb_strand_id', 'asym_id');
    // A place that holds a mixture of residues has a row for each.
    const place = `${chain} ${valueOf(row, 'seq_id')}`;
    if (place !== previous) append(sequences, chain, valueOf(row, 'mon_id'));
    previous = place;
  }
  return { origin: originOf(text, measured), sequences };
}

export function readStructureHeader({ file, text }: SourceText): StructureHeader {
  const clean = normalizeText(text);
  return isMmcif(clean) ? cifHeader(clean, file) : pdbHeader(clean);
}
