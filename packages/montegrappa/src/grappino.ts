import type { Recipe, TypeScheme } from '@pomace/builder';
import type { InputError, Notice } from '@pomace/core';
import {
  quote,
  RAMACHANDRAN_BASINS,
  readPsipred,
  readRotamerLibrary,
  readStructure,
  readTypeLibrary,
  type SourceText,
  type Structure,
} from '@pomace/formats';
import { type Name, readGrappinoKeywords, type Values } from './grappino-keywords.ts';

export interface GrappinoInput {
  readonly structure: Structure;
  readonly recipe: Recipe;
  /** The names of the files to write. */
  readonly outputs: {
    readonly polymer: string;
    readonly potential: string;
    readonly contacts?: string;
    readonly restraints?: string;
  };
  /** An error at the line that names an output. */
  readonly outputError: (output: keyof GrappinoInput['outputs'], problem: string, cure: string) => InputError;
  readonly notices: readonly Notice[];
}

/** The text of a file that the input names, or nothing if there is no such file. */
type Load = (path: string) => SourceText | undefined;

const OUTPUT_KEYWORDS = {
  polymer: 'polfile',
  potential: 'potfile',
  contacts: 'contactfile',
  restraints: 'op_file',
} as const;

const MODELS = {
  CA: { model: 'ca', backbone: ['CA'] },
  CACB: { model: 'ca-cb', backbone: ['CA'] },
  NCAC: { model: 'backbone', backbone: ['N', 'CA', 'C'] },
} as const;

/** The built-in schemes; the last four are in the order of MonteGrappa's files atomtypes.1.lib to atomtypes.4.lib. */
const SCHEMES: readonly TypeScheme[] = ['go', 'per-atom', 'functional-group', 'ca', 'n-ca-c'];

/** Reads the input of MonteGrappa's `grappino`, and the files that it names. */
export function readGrappino(source: SourceText, load: Load): GrappinoInput {
  const values = readGrappinoKeywords(source);
  values.require('pdbfile', 'Name the structure, as in "pdbfile protein.pdb".');
  const restraints = values.get('op_file');
  const kind =
    restraints &&
    values.require('op_kind', 'op_file needs "op_kind GO_DIST_CA" or "op_kind GO_DIST_ALLATOM".');
  const recipe: Recipe = {
    selection: {
      chains: values.get('chains'),
      alternateLocation: values.get('altloc'),
      splitBreaks: values.get('split_breaks'),
      ignoreCell: values.get('ignore_cell'),
    },
    polymer: polymerRecipe(values, load),
    potential: potentialRecipe(values, load),
    restraints: kind ? (kind === 'GO_DIST_CA' ? 'ca' : 'ca-and-tip') : undefined,
  };
  return {
    structure: readStructure(named(values, 'pdbfile', load), { model: values.get('pdb_model') }),
    recipe,
    outputs: {
      polymer: values.get('polfile') ?? 'polymer.pol',
      potential: values.get('potfile') ?? 'potential.pot',
      contacts: values.get('contactfile'),
      restraints,
    },
    outputError: (output, problem, cure) => values.error(OUTPUT_KEYWORDS[output], problem, cure),
    notices: values.notices,
  };
}

function named(
  values: Values,
  name: 'pdbfile' | 'rotfile' | 'atomtypes' | 'propensity',
  load: Load,
  hint = '',
): SourceText {
  const path = values.require(name);
  const source = load(path);
  if (source) return source;
  throw values.error(
    name,
    `There is no file ${quote(path)}.`,
    `It is looked for beside this file, then in the working directory.${hint}`,
  );
}

function polymerRecipe(values: Values, load: Load): Recipe['polymer'] {
  const word = values.get('model');
  const reduced = word && MODELS[word];
  const backbone = values.get('backbone_atoms');
  if (backbone?.length === 0) throw values.error('backbone_atoms', 'A backbone needs at least one atom.');
  if (reduced && backbone && backbone.join() !== reduced.backbone.join()) {
    values.note(
      'backbone_atoms',
      'warning',
      `backbone_atoms has no effect: model ${word} has the backbone ${reduced.backbone.join(' ')}.`,
    );
  }
  const types = values.get('atomtypes') ?? 'go';
  const scheme = SCHEMES.find((name) => name === types.toLowerCase());
  const like = SCHEMES[Number(/atomtypes\.([1-4])\.lib$/.exec(types)?.[1])] ?? SCHEMES.join(', ');
  const library = (): Recipe['polymer']['types'] =>
    readTypeLibrary(named(values, 'atomtypes', load, ` Built in: ${like}.`));
  return {
    model: reduced?.model ?? 'all-atom',
    backbone: reduced?.backbone ?? backbone,
    hydrogens: values.get('hydrogens') ?? false,
    sideChains: !values.get('nosidechain'),
    locked: values.get('locked_atoms') ?? [],
    lockRings: false,
    bondLength: values.get('r_bonded') ?? 2,
    types: scheme ?? library(),
    rotamers: values.get('rotamers')
      ? {
          library: values.has('rotfile')
            ? readRotamerLibrary(
                named(values, 'rotfile', load, ' Without rotfile, the built-in library is used.'),
              )
            : undefined,
          ownSideChains: values.get('pdb_rot') ?? false,
          ownBeta: values.get('cb_pdb') ?? false,
        }
      : undefined,
  };
}

function potentialRecipe(values: Values, load: Load): Recipe['potential'] {
  const hardCore = values.get('r_hardcore') ?? 2;
  const contactRange = values.get('r_native') ?? 3.5;
  const scale = { width: values.get('k_native_r') ?? 1, hardCore: values.get('k_native_hc') ?? 0.5 };
  const tooNarrow = (name: Name, width: number, core: Name, radius: number): InputError =>
    values.error(
      values.has(name) ? name : core,
      `${name} (${width}) must be above ${core} (${radius}), or the well is empty.`,
      'Correct one of the two.',
    );
  const scaled = values.get('use_nativedist');
  if (scaled && scale.width <= scale.hardCore)
    throw tooNarrow('k_native_r', scale.width, 'k_native_hc', scale.hardCore);
  if (!scaled && contactRange <= hardCore) throw tooNarrow('r_native', contactRange, 'r_hardcore', hardCore);
  if (scaled && scale.width <= 1) {
    values.note(
      'use_nativedist',
      'warning',
      `With k_native_r ${scale.width}, no native distance is inside its well by any margin. 1.2 is usual.`,
    );
  }
  const well = (
    depthName: 'e_homo' | 'cys_e',
    widthName: 'r_homo' | 'cys_r',
  ): { depth: number; width: number } | undefined => {
    const depth = values.get(depthName);
    if (!depth) return undefined;
    const width = values.require(widthName, `${depthName} needs the width of its well.`);
    if (width <= hardCore) throw tooNarrow(widthName, width, 'r_hardcore', hardCore);
    return { depth, width };
  };
  const active = (flag: 'go_angles' | 'go_dihedrals', ...strengths: Name[]): boolean => {
    const strong = strengths.some((name) => values.get(name));
    if (values.get(flag) && !strong)
      values.note(flag, 'warning', `${flag} has no effect without ${strengths.join(' or ')}.`);
    return strong && values.get(flag) === true;
  };
  return {
    excludedNeighbours: values.get('imin') ?? 9,
    hardCore,
    contactRange,
    contactDepth: values.get('go-energy') ?? -1,
    nativeDistances: scaled ? scale : undefined,
    splice: values.get('splice'),
    defaultWell: well('e_homo', 'r_homo'),
    cysteineWell: well('cys_e', 'cys_r'),
    angleStiffness: active('go_angles', 'e_ang') ? values.get('e_ang') : undefined,
    dihedrals: active('go_dihedrals', 'e_dih1', 'e_dih3')
      ? { k1: values.get('e_dih1') ?? 0, k3: values.get('e_dih3') ?? 0 }
      : undefined,
    ramachandran: values.get('dih_ram') ? ramachandranRecipe(values, load) : undefined,
  };
}

function ramachandranRecipe(values: Values, load: Load): Recipe['potential']['ramachandran'] {
  values.require('propensity', 'dih_ram needs a PSIPRED file, as in "propensity protein.ss2".');
  const basin = (
    letter: 'a' | 'b',
    { phi, psi }: typeof RAMACHANDRAN_BASINS.alpha,
  ): typeof RAMACHANDRAN_BASINS.alpha => ({
    phi: {
      mean: values.get(`phi_0_${letter}`) ?? phi.mean,
      deviation: values.get(`sig_${letter}_phi`) ?? phi.deviation,
    },
    psi: {
      mean: values.get(`psi_0_${letter}`) ?? psi.mean,
      deviation: values.get(`sig_${letter}_psi`) ?? psi.deviation,
    },
  });
  return {
    scale: values.get('e_dihram') ?? 1,
    alpha: basin('a', RAMACHANDRAN_BASINS.alpha),
    beta: basin('b', RAMACHANDRAN_BASINS.beta),
    prediction: readPsipred(named(values, 'propensity', load)),
  };
}
