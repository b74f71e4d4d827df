import { InputError, type Notice, type SystemSpec } from '@pomace/core';
import type { Potential, Restraint, Structure } from '@pomace/formats';
import { BuildLog, counted } from './build-log.ts';
import { buildPolymer } from './polymer/build-polymer.ts';
import type { PolymerRecipe } from './polymer/recipe.ts';
import { type Contact, goPotential, type PotentialRecipe } from './potential/go-potential.ts';
import { nativeRestraints, type RestraintKind } from './potential/native-restraints.ts';
import type { Selection } from './structure/chains.ts';
import { warnOfDropped } from './structure/links/link.ts';

/** Every choice that goes into a Go model. */
export interface Recipe {
  readonly selection: Selection;
  readonly polymer: PolymerRecipe;
  readonly potential: PotentialRecipe;
  readonly restraints?: RestraintKind;
}

export interface BuiltModel {
  readonly system: SystemSpec;
  readonly potential: Potential;
  /** What was kept and what was dropped, a line each. */
  readonly summary: readonly string[];
  readonly notices: readonly Notice[];
}

export interface RecipeModel extends BuiltModel {
  readonly contacts: readonly Contact[];
  /** Empty unless the recipe asks for them. */
  readonly restraints: readonly Restraint[];
}

/** Names the structure's file in the errors that name no other. */
export function within<Result>({ file }: Structure, build: () => Result): Result {
  try {
    return build();
  } catch (error) {
    throw error instanceof InputError ? error.at({ file }) : error;
  }
}

/** Builds a Go model exactly as the recipe says, as MonteGrappa's `grappino` does. */
export function buildFromRecipe(structure: Structure, recipe: Recipe): RecipeModel {
  return within(structure, () => {
    const log = new BuildLog();
    const polymer = buildPolymer(structure, recipe.selection, recipe.polymer, log);
    warnOfDropped(polymer.links, 'that a grappino input has no bond for', log);
    const { potential, contacts } = goPotential(polymer, recipe.potential, log);
    const restraints = recipe.restraints
      ? nativeRestraints(polymer, recipe.restraints, recipe.potential.excludedNeighbours)
      : [];
    if (recipe.restraints) log.summary.push(`Restraints: ${counted(restraints.length, 'distance')}.`);
    return {
      system: polymer.system.spec,
      potential,
      contacts,
      restraints,
      summary: log.summary,
      notices: log.notices,
    };
  });
}
