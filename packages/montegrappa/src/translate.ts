import { countsOf, type Job, type Notice, type PluginEntry, type SystemSpec } from '@pomace/core';
import { readPolymer, readPotential, type SourceText } from '@pomace/formats';
import { translateEnsemble } from './par-ensemble.ts';
import { type FileFinder, translateFitting } from './par-fitting.ts';
import { translateMoves, translateWindows } from './par-moves.ts';
import { translateSettings } from './par-settings.ts';
import { translateTempering } from './par-tempering.ts';
import { translateWangLandau } from './par-wang-landau.ts';
import { type ParameterValues, readParameters } from './par.ts';
import { potentialTerms } from './potential-terms.ts';

export interface ModelFiles {
  readonly polymer: SourceText;
  readonly potential: SourceText;
  readonly parameters?: SourceText;
}

export interface RunFiles extends ModelFiles {
  readonly parameters: SourceText;
  /** For the restraints of a fit. */
  readonly find?: FileFinder;
}

interface TranslatedModel {
  system: SystemSpec;
  energy: PluginEntry[];
  notices: Notice[];
}

/** The job that does what MonteGrappa does with these three files. */
export function translateRun(
  files: RunFiles,
  readSystem: (text: string, file: string) => SystemSpec = readPolymer,
): { job: Job; notices: Notice[] } {
  const system = readSystem(files.polymer.text, files.polymer.file);
  const values = readParameters(files.parameters);
  if (!values.has('nchains')) values.require('nchains', `Add "nchains ${countsOf(system).chains}".`);
  const { energy, notices } = modelOf(system, files, values);
  const job: Job = {
    ...translateSettings(values),
    ensemble: translateWangLandau(values) ?? translateTempering(values) ?? translateEnsemble(values),
    moves: translateMoves(values),
    ...translateFitting(values, system, [...energy, ...translateWindows(values)], files.find),
    system,
  };
  return { job, notices: notices.concat(values.notices) };
}

/** The system and its energy alone. Of a `.par` file, only the switches of the energy and `nchains` count. */
export function translateModel(files: ModelFiles): TranslatedModel {
  const system = readPolymer(files.polymer.text, files.polymer.file);
  const values = files.parameters && readParameters(files.parameters);
  const { energy, notices } = modelOf(system, files, values);
  return { system, energy, notices: notices.concat(values?.notices ?? []) };
}

function modelOf(system: SystemSpec, files: ModelFiles, values?: ParameterValues): TranslatedModel {
  const chains = countsOf(system).chains;
  if (values?.has('nchains') && values.get('nchains') !== chains) {
    throw values.error(
      'nchains',
      `nchains is ${values.get('nchains')}, but ${files.polymer.file} has ${chains} chain${chains === 1 ? '' : 's'}.`,
      `Write "nchains ${chains}", or check the ch column of that file.`,
    );
  }
  const { potential, notices } = readPotential(files.potential.text, files.potential.file);
  const terms = potentialTerms(
    potential,
    system,
    values && {
      sideChains: !values.get('nosidechain'),
      angles: !values.get('noangpot'),
      dihedrals: !values.get('nodihpot'),
      hydrogenBonds: values.get('hb') ?? false,
    },
  );
  return { system, energy: terms.energy, notices: notices.concat(terms.notices) };
}
