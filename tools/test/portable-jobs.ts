// Short runs of all built-in plugins, written once for Node and for a browser.
import { preset } from '../../packages/library/src/preset.ts';
import { beadChains, type Composition, type PluginKind, simulate } from '../../packages/core/src/index.ts';

const helix = (shift: number, length: number) =>
  Array.from({ length }, (_, i) => [shift + Math.cos(1.1 * i), Math.sin(1.1 * i), 0.3 * i] as const);

/** For the plugins that have required options. */
const OPTIONS: Record<string, object> = {
  'square-well': { hardCore: 0.6, wells: [{ types: [0, 0], depth: -0.4, width: 1.9, hardCore: 0.6 }] },
  'bond-window': { width: 0.3 },
  'angle-window': { width: 40 },
  'dihedral-window': { width: 40 },
  'cubic-box': { side: 30 },
  'periodic-box': { side: 12 },
  'spherical-box': { radius: 30 },
  'harmonic-angle': { all: { stiffness: 0.001, angle: 110 } },
  'periodic-dihedral': { all: { k1: 0.5 } },
  'aggregation-volume-bias': { distance: 2 },
  canonical: { temperature: 1 },
  'parallel-tempering': { temperatures: [1, 2], exchangeEvery: 10 },
  'simulated-tempering': { temperatures: [2, 1], weights: [0, -3] },
  'adaptive-tempering': { temperatures: [3], target: 1, jumpEvery: 2, stageSteps: 100, preamble: 10 },
};

const configured = <Kind extends PluginKind>(kind: Kind, name: string) => ({
  definition: preset.find(({ definition }) => definition.kind === kind && definition.name === name)
    ?.definition,
  options: OPTIONS[name] ?? {},
});

function compositionWith(kind: PluginKind, name: string) {
  const plugin = configured(kind, name);
  const energy = ['square-well', 'bond-window'].filter((other) => other !== name);
  if (name === 'aggregation-volume-bias') energy.push('periodic-box');
  const length = name === 'concerted-rotation' ? 12 : 8;
  const targets = [
    { observable: configured('observable', 'radius-of-gyration'), values: [2], sigmas: [0.1] },
  ];
  return {
    system: beadChains([helix(0, length), helix(3.2, length)]),
    energy: [...energy.map((other) => configured('energy', other)), ...(kind === 'energy' ? [plugin] : [])],
    moves: [configured('move', 'flip'), ...(kind === 'move' ? [plugin] : [])],
    ensemble: kind === 'ensemble' ? plugin : configured('ensemble', 'canonical'),
    observables: kind === 'observable' ? [plugin] : [],
    ...(kind === 'optimizer' && { fit: { targets, optimizer: plugin, frameEvery: 2 } }),
    // So few that a last digit in which two engines' sines differ cannot grow.
    steps: 60,
    tune: false,
    seed: 1,
    output: { energyEvery: 20 },
  } as unknown as Composition;
}

/** For each plugin, the numbers that a run ends with, or the error of one that these options do not suit. */
export async function runAll() {
  const outcomes: Record<string, number[] | string> = {};
  for (const { kind, name } of preset.map(({ definition }) => definition)) {
    outcomes[`${kind} ${name}`] = await simulate(compositionWith(kind, name)).then(
      ({ lanes: [{ last, series }] }) => [
        ...last.x,
        ...series.energies,
        ...Object.values(series.observables).flat(),
      ],
      (error: Error) => `${error.name}: ${error.message}`,
    );
  }
  return outcomes;
}
