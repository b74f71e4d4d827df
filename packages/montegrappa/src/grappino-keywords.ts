import { quote, type SourceText, type TextLine } from '@pomace/formats';
import { type Keyword, keyword, type KeywordValues, readKeywords } from './keywords.ts';

const positive = { exclusiveMinimum: 0 };
/** In Å. No interaction between atoms reaches as far. */
const LENGTH = { exclusiveMinimum: 0, maximum: 1000 };

/** Atom names, after an optional count of them. */
const atomNames: Keyword<string[]> = {
  read(line, { name }) {
    const counted = /^\d+$/.test(line.text(1, name));
    const names = line.fields.slice(counted ? 2 : 1).map((field) => field.toUpperCase().replaceAll('*', "'"));
    const cure = `The form is: ${name} 3 N CA C.`;
    if (counted && Number(line.fields[1]) !== names.length) {
      throw line.error(`${name} announces ${line.fields[1]} atoms, but names ${names.length}.`, cure);
    }
    const wrong = names.find((atom, index) => !/^[A-Z\d']+$/.test(atom) || names.indexOf(atom) < index);
    if (wrong !== undefined) throw line.error(`${quote(wrong)} is no atom name, or is named twice.`, cure);
    return names;
  },
};

function readSplice(line: TextLine): { fraction: number; factor: number } {
  line.expect(['splice', 'k', 'ke']);
  return { fraction: line.number(1, 'k', { exclusiveMinimum: 0, maximum: 1 }), factor: line.number(2, 'ke') };
}

export const KEYWORDS = {
  pdbfile: keyword.text(),
  polfile: keyword.text(),
  potfile: keyword.text(),
  contactfile: keyword.text(),
  debug: keyword.ignored(),

  hydrogens: { ...keyword.flag(), aliases: ['hydrogen'] },
  nosidechain: keyword.flag(),
  rotamers: keyword.flag(),
  model: keyword.word(['CA', 'CACB', 'NCAC']),
  rotfile: keyword.text(),
  cb_pdb: keyword.flag(),
  pdb_rot: keyword.flag(),
  backbone_atoms: atomNames,
  locked_atoms: atomNames,
  r_bonded: keyword.number(LENGTH),
  atomtypes: keyword.text(),

  potential: keyword.word(['go']),
  imin: keyword.integer({ minimum: 0, maximum: 2 ** 31 - 1 }),
  r_hardcore: keyword.number({ minimum: 0, maximum: LENGTH.maximum }),
  r_native: keyword.number(LENGTH),
  'go-energy': { ...keyword.number(), aliases: ['go_energy'] },
  use_nativedist: keyword.flag(),
  k_native_r: keyword.number(LENGTH),
  k_native_hc: keyword.number({ minimum: 0, maximum: LENGTH.maximum }),
  splice: { read: readSplice },
  r_homo: keyword.number({ minimum: 0, maximum: LENGTH.maximum }),
  e_homo: keyword.number(),
  cys_r: keyword.number({ minimum: 0, maximum: LENGTH.maximum }),
  cys_e: keyword.number(),
  go_dihedrals: keyword.flag(),
  e_dih1: keyword.number(),
  e_dih3: keyword.number(),
  go_angles: keyword.flag(),
  e_ang: keyword.number(),
  dih_ram: keyword.flag(),
  e_dihram: keyword.number(),
  phi_0_a: keyword.number(),
  phi_0_b: keyword.number(),
  psi_0_a: keyword.number(),
  psi_0_b: keyword.number(),
  sig_a_phi: keyword.number(positive),
  sig_b_phi: keyword.number(positive),
  sig_a_psi: keyword.number(positive),
  sig_b_psi: keyword.number(positive),
  propensity: { ...keyword.text(), aliases: ['propensityfile'] },

  op_file: keyword.text(),
  op_kind: keyword.word(['GO_DIST_CA', 'GO_DIST_ALLATOM']),

  // Pomace's own.
  pdb_model: keyword.integer({ minimum: 1 }),
  chains: {
    read: (line: TextLine): string[] =>
      [line.text(1, 'chains'), ...line.fields.slice(2)].join().split(',').filter(Boolean),
  },
  altloc: keyword.text(),
  split_breaks: keyword.flag(),
  ignore_cell: keyword.flag(),
};

export type Values = KeywordValues<typeof KEYWORDS>;
export type Name = keyof typeof KEYWORDS;

/** Keywords that have no effect unless another is set. */
const NEEDS: readonly (readonly [Name, readonly Name[]])[] = [
  ['rotamers', ['rotfile']],
  ['use_nativedist', ['k_native_r', 'k_native_hc']],
  ['go_dihedrals', ['e_dih1', 'e_dih3']],
  ['go_angles', ['e_ang']],
  ['dih_ram', ['propensity', 'e_dihram', 'phi_0_a', 'phi_0_b', 'psi_0_a', 'psi_0_b']],
  ['dih_ram', ['sig_a_phi', 'sig_b_phi', 'sig_a_psi', 'sig_b_psi']],
  ['e_homo', ['r_homo']],
  ['cys_e', ['cys_r']],
  ['op_file', ['op_kind']],
];

export function readGrappinoKeywords(source: SourceText): Values {
  const values = readKeywords(source, KEYWORDS);
  for (const [switchName, names] of NEEDS) {
    for (const name of names) {
      if (values.get(name) && !values.get(switchName))
        values.note(name, 'warning', `${name} has no effect without ${switchName}.`);
    }
  }
  return values;
}
