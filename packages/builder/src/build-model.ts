import { InputError } from '@pomace/core';
import {
  quote,
  RAMACHANDRAN_BASINS,
  type RotamerLibrary,
  type SecondaryPrediction,
  type Structure,
  type TypeLibrary,
} from '@pomace/formats';
import { type BuiltModel, within } from './build-from-recipe.ts';
import { BuildLog } from './build-log.ts';
import { buildPolymer } from './polymer/build-polymer.ts';
import {
  MODEL_KINDS,
  type ModelKind,
  type PolymerRecipe,
  TYPE_SCHEMES,
  type TypeScheme,
} from './polymer/recipe.ts';
import {
  foldingPotential,
  hasTertiaryContacts,
  transitionTemperature,
} from './potential/folding-potential.ts';
import { ramachandranTerm } from './potential/go-potential.ts';
import { describeScan, ladderAround, type ScanSettings, scanSettings } from './scan-job.ts';
import type { Selection } from './structure/chains.ts';
import { warnOfDropped } from './structure/links/link.ts';
import type { Residue } from './structure/residues.ts';

export interface ModelOptions extends Selection {
  /** By default `ca`. */
  readonly model?: ModelKind;
  /** Keep the structure's hydrogens in an all-atom model. */
  readonly hydrogens?: boolean;
  /** The rotamers of an all-atom model, besides its own side chains. By default the built-in library; false for none. */
  readonly rotamers?: RotamerLibrary | false;
  /** By default `go`. */
  readonly types?: TypeScheme | TypeLibrary;
  /** Leave out disulfides, the bond that closes a ring, and other covalent links. By default springs hold them. */
  readonly dropLinks?: boolean;
  /** Adds Ramachandran terms with these propensities. */
  readonly prediction?: SecondaryPrediction;
  /** Makes the scan a million steps of parallel tempering, however precise its result. */
  readonly ladder?: boolean;
}

export interface ReadyModel extends BuiltModel {
  /** The moves, the ensemble and the precision of a scan across the model's transition. */
  readonly scan: ScanSettings;
}

/** For callers without types. */
export function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  throw new InputError(`Unknown ${name} ${quote(String(value))}.`, {
    cure: `The choices are: ${choices.join(', ')}.`,
  });
}

/** A Go model of a structure that starts without overlaps, and is folded at the lowest temperature of its scan. */
export function buildModel(structure: Structure, options: ModelOptions = {}): ReadyModel {
  return buildOrderedModel(structure, options, () => true);
}

/** As `buildModel`, with no native bias on the residues that are not `ordered`. */
export function buildOrderedModel(
  structure: Structure,
  options: ModelOptions,
  ordered: (residue: Residue) => boolean,
): ReadyModel {
  const { model = 'ca', hydrogens = false, rotamers, types = 'go', prediction } = options;
  checkChoice('model', model, MODEL_KINDS);
  if (typeof types === 'string') checkChoice('type scheme', types, TYPE_SCHEMES);
  const beads = model === 'ca' || model === 'ca-cb';
  const rotatable = rotamers === undefined ? model === 'all-atom' : rotamers !== false;
  const recipe: PolymerRecipe = {
    model,
    hydrogens,
    types,
    sideChains: true,
    locked: beads ? [] : ['N'],
    lockRings: true,
    bondLength: 2,
    rotamers: rotatable ? { library: rotamers || undefined, ownSideChains: true, ownBeta: true } : undefined,
  };
  return within(structure, () => {
    const log = new BuildLog();
    const linked = buildPolymer(structure, options, recipe, log);
    if (options.dropLinks) warnOfDropped(linked.links, 'as asked', log);
    const polymer = options.dropLinks ? { ...linked, links: [] } : linked;
    const potential = {
      ...foldingPotential(polymer, model, ordered, log),
      ...(prediction && {
        ramachandran: ramachandranTerm(polymer, { scale: 1, ...RAMACHANDRAN_BASINS, prediction }, log),
      }),
    };
    if (types !== 'go')
      log.notice(
        'Atoms share types, so wells also join pairs that are not native, and the structure need not be the minimum. The temperatures of the scan are a guess.',
      );
    const residues = polymer.chains.flat().length;
    const temperatures = ladderAround(transitionTemperature(potential, model, residues), residues);
    const native = potential.wells.some(({ depth }) => depth < 0);
    const transition =
      native && types !== 'go'
        ? 'unknown'
        : hasTertiaryContacts(polymer.system, potential)
          ? 'sharp'
          : 'gradual';
    const { ladder } = options;
    const scan = scanSettings(polymer.system, {
      bends: beads,
      temperatures,
      residues,
      native,
      transition,
      linked: (potential.springs?.length ?? 0) > 0,
      ladder,
    });
    log.summary.push(describeScan(scan));
    return { system: polymer.system.spec, potential, scan, summary: log.summary, notices: log.notices };
  });
}
