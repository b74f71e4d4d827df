import type { JobSettings } from '@pomace/core';
import { type Keyword, keyword, type KeywordValues } from './keywords.ts';

const interval = keyword.integer({ minimum: 0 });

export const outputName: Keyword<string> = {
  read(line, context) {
    const name = keyword.text().read(line, context);
    if (name.length <= 200) return name;
    throw line.error(`${context.name} may have at most 200 characters.`);
  },
};

export const settingKeywords = {
  nstep: keyword.integer({ minimum: 0 }),
  nrun: keyword.integer({ minimum: 1, maximum: 100_000 }),
  seed: keyword.integer({ minimum: -1 }),
  always_restart: keyword.flag(),
  disentangle: keyword.flag(),
  tune: keyword.flag(),
  nprinte: interval,
  nprinttrj: interval,
  nprintlog: interval,
  trjformat: keyword.word(['pdb', 'dcd']),
  ncheckpoint: interval,
  efile: outputName,
  traj: outputName,
  lastp: outputName,
  logfile: outputName,
};

/** MonteGrappa's defaults are spelled out, because those of a job differ. */
export function translateSettings(values: KeywordValues<typeof settingKeywords>): JobSettings {
  const seed = values.get('seed') ?? -1;
  return {
    steps: values.get('nstep') ?? 100_000,
    runs: values.get('nrun') ?? 1,
    restartEachRun: values.get('always_restart') ?? false,
    disentangle: values.get('disentangle') ?? false,
    tune: values.get('tune') ?? false,
    ...(seed >= 0 && { seed }),
    output: {
      energyEvery: values.get('nprinte') ?? 1000,
      trajectoryEvery: values.get('nprinttrj') ?? 1000,
      ...(values.get('trjformat') === 'dcd' && { trajectoryFormat: 'dcd' }),
      logEvery: values.get('nprintlog') ?? 1000,
      checkpointEvery: values.get('ncheckpoint') ?? 0,
      energyName: values.get('efile') ?? 'energy',
      trajectoryName: values.get('traj') ?? 'traj',
      lastName: values.get('lastp') ?? 'last',
      logName: values.get('logfile') ?? 'montegrappa.log',
    },
  };
}
