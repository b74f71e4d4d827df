import { InputError } from '@pomace/core';
import type { TypeLibrary } from '@pomace/formats';
import { AMINO_ACIDS, equivalentAtom, heavyAtomsOf, PEPTIDE_BACKBONE } from '../chemistry/amino-acids.ts';
import { describeResidue, type Residue } from '../structure/residues.ts';
import type { ModelAtom } from './layout.ts';
import type { TypeScheme } from './recipe.ts';

export type TypeOf = (atom: ModelAtom, residue: Residue) => number;

/** Side-chain atoms by their chemistry. Any other carbon is aliphatic. */
const FUNCTIONAL_GROUPS: Readonly<Record<string, string>> = {
  methyl: 'ALA CB, ILE CG2 CD1, LEU CD1 CD2, MET CE, THR CG2, VAL CG1 CG2',
  'aromatic carbon':
    'HIS CG CD2 CE1, PHE CG CD1 CD2 CE1 CE2 CZ, TRP CG CD1 CD2 CE2 CE3 CZ2 CZ3 CH2, TYR CG CD1 CD2 CE1 CE2 CZ',
  'aromatic nitrogen': 'HIS ND1 NE2, TRP NE1',
  hydroxyl: 'SER OG, THR OG1, TYR OH',
  'carboxyl carbon': 'ASP CG, GLU CD',
  'carboxyl oxygen': 'ASP OD1 OD2, GLU OE1 OE2',
  'amide carbon': 'ASN CG, GLN CD',
  'amide oxygen': 'ASN OD1, GLN OE1',
  'amide nitrogen': 'ASN ND2, GLN NE2',
  amine: 'LYS NZ',
  'guanidinium carbon': 'ARG CZ',
  'guanidinium nitrogen': 'ARG NE NH1 NH2',
  thiol: 'CYS SG',
  thioether: 'MET SD',
};

const GROUP_OF: ReadonlyMap<string, string> = new Map(
  Object.entries(FUNCTIONAL_GROUPS).flatMap(([group, members]) =>
    members.split(', ').flatMap((member) => {
      const [residue, ...atoms] = member.split(' ');
      return atoms.map((atom) => [`${residue} ${atom}`, group] as const);
    }),
  ),
);

function functionalGroup(atom: string, residue: string): string {
  if (atom === 'OXT') return 'carboxyl oxygen';
  if (atom === 'O' || PEPTIDE_BACKBONE.includes(atom)) return atom;
  const standard = heavyAtomsOf(residue).includes(atom);
  return GROUP_OF.get(`${residue} ${atom}`) ?? (standard ? 'aliphatic carbon' : `${residue} ${atom}`);
}

/** Atoms with the same class share a type. Undefined for an atom of an amino acid that the scheme does not cover. */
const CLASSES: Record<Exclude<TypeScheme, 'go'>, (atom: string, residue: string) => string | undefined> = {
  'per-atom': (atom, residue) => (atom === 'OXT' ? atom : `${residue} ${equivalentAtom(residue, atom)}`),
  'functional-group': functionalGroup,
  ca: (atom, residue) => (atom === 'CA' ? residue : undefined),
  'n-ca-c': (atom, residue) => (PEPTIDE_BACKBONE.includes(atom) ? `${residue} ${atom}` : undefined),
};

/** Selenium stands in for the sulphur of the parent. */
function nameInParent({ name }: ModelAtom, { parent }: Residue): string {
  return name === 'SE' && parent === 'MET' ? 'SD' : name === 'SE' && parent === 'CYS' ? 'SG' : name;
}

/** The standard atoms have the same numbers in every model, so that a potential carries over. Others follow them. */
function schemeTypes(scheme: keyof typeof CLASSES): TypeOf {
  const classOf = CLASSES[scheme];
  const types = new Map<string, number>();
  const numberOf = (name: string): number => {
    if (!types.has(name)) types.set(name, types.size);
    return types.get(name) as number;
  };
  const detailed = classOf('OXT', 'ALA') !== undefined;
  const standard = [...AMINO_ACIDS.keys()].flatMap((residue) =>
    heavyAtomsOf(residue).map((atom) => classOf(atom, residue)),
  );
  for (const name of [...standard, classOf('OXT', 'ALA'), detailed ? 'hydrogen' : undefined])
    if (name) numberOf(name);

  return (atom, residue) => {
    if (atom.hydrogen && detailed) return numberOf('hydrogen');
    if (residue.kind === 'nucleotide') return numberOf(`nucleotide ${residue.parent} ${atom.name}`);
    const name = classOf(nameInParent(atom, residue), residue.parent);
    if (name !== undefined) return numberOf(name);
    throw new InputError(
      `The type scheme ${scheme} has no type for ${atom.name} of ${describeResidue(residue)}.`,
      {
        line: atom.line,
        cure: 'Use per-atom or functional-group, which cover every atom, or a model with fewer atoms.',
      },
    );
  };
}

/** A rule may use the name in the file, the standard name, or that of the parent of a modified residue. */
function libraryTypes({ file, rules }: TypeLibrary): TypeOf {
  const lastRule = new Map(rules.map(({ atom, residue }, index) => [`${atom} ${residue}`, index]));
  return (atom, residue) => {
    let last = -1;
    for (const atomName of [atom.name, atom.written, nameInParent(atom, residue), '*']) {
      for (const residueName of [residue.name, residue.row.residueName, residue.parent, '*']) {
        last = Math.max(last, lastRule.get(`${atomName} ${residueName}`) ?? -1);
      }
    }
    if (last >= 0) return rules[last].type;
    throw new InputError(`${file} gives no type to ${atom.name} of ${describeResidue(residue)}.`, {
      line: atom.line,
      cure: `Add a line "TYPE ${atom.name} ${residue.name}" to it, or a first line "TYPE * *" for all such atoms.`,
    });
  };
}

export function atomTypes(types: TypeScheme | TypeLibrary): TypeOf {
  if (typeof types !== 'string') return libraryTypes(types);
  return types === 'go' ? (atom) => atom.id : schemeTypes(types);
}
