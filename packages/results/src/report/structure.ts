import { type Conformation, InputError, System } from '@pomace/core';
import { readPolymer } from '@pomace/formats';
import type { Block, Viewer } from '@pomace/report';
import { readSource } from '@pomace/runner';
import { centred, superposed } from './alignment.ts';
import { type Footage, readDcdFrames, readTextFrames, type Selection } from './frames.ts';
import type { RunFolder } from './run-folder.ts';
import { evenly } from './thinning.ts';
import { clipped, count } from './words.ts';

const MOST_ATOMS = 4000;
const MOST_FRAMES = 200;
/** In all frames together. Each takes 8 bytes of the page. */
const MOST_POSITIONS = 360_000;

/** All atoms; or else the backbone; or else evenly spaced atoms of it. */
function atomsToShow({ atomCount, siteAtom }: System): number[] {
  if (atomCount <= MOST_ATOMS) return Array.from({ length: atomCount }, (_, atom) => atom);
  return evenly([...siteAtom.subarray(0, -1)], MOST_ATOMS);
}

/** Backbone atoms are joined in turn, and a side-chain atom to the atom from which it is placed. */
function topologyOf(system: System, shown: readonly number[]): Pick<Viewer, 'atoms' | 'bonds'> {
  const { atomSite, siteAtom, siteChain, chains, siteCount } = system;
  const sites = system.source.chains.flatMap((chain) => chain.sites);
  const bonds: [number, number][] = [];
  let previous: number | undefined;
  const atoms = shown.map((atom, at) => {
    const site = atomSite[atom];
    const backbone = siteAtom[site] === atom;
    const anchor = backbone
      ? undefined
      : sites[site].sideChain?.rotamers[0][atom - siteAtom[site] - 1].basis[2];
    if (anchor !== undefined) bonds.push([system.atomOf(anchor), at]);
    if (backbone && previous !== undefined && siteChain[atomSite[shown[previous]]] === siteChain[site])
      bonds.push([previous, at]);
    if (backbone) previous = at;
    const residue = `${clipped(system.siteResidueName[site], 12)} ${system.siteResidue[site]}`;
    return {
      label: `${clipped(system.atomName[atom], 12)} of ${residue}${chains.length > 1 ? `, chain ${siteChain[site]}` : ''}`,
      shade: chains.length > 1 ? siteChain[site] / (chains.length - 1) : site / Math.max(1, siteCount - 1),
      backbone,
    };
  });
  return { atoms, bonds };
}

function still(label: string, { x, y, z }: Conformation, atoms: readonly number[]): Footage {
  return {
    frames: [{ label, positions: Float64Array.from(atoms.flatMap((atom) => [x[atom], y[atom], z[atom]])) }],
    total: 1,
  };
}

/** The trajectories of the coldest and the hottest lane, and the ensemble's conformations; else what there is. */
function readFootage(folder: RunFolder, atoms: readonly number[]): (Footage & { name: string })[] {
  const { names, layout, system, run } = folder;
  const lanes = folder.lanes(2);
  const sources = [
    ...lanes.map(({ lane, name }) => ({
      name,
      file: folder.file(names.trajectory, run, lane),
      index: folder.file(names.dcd?.index, run, lane),
    })),
    ...layout.files
      .filter(({ kind }) => kind === 'conformations')
      .slice(0, 2)
      .map(({ name }) => ({
        name: clipped(name.replace(/\.\w+$/, ''), 40),
        file: folder.file(names.ensemble.get(name)),
        index: undefined,
      })),
  ].filter(({ file }) => file !== undefined);
  const mostFrames = Math.min(MOST_FRAMES, Math.floor(MOST_POSITIONS / atoms.length / sources.length));
  const selection: Selection = { atomCount: system.atomCount, atoms, mostFrames, notation: folder.notation };
  const filmed = sources
    .map(({ name, file = '', index }) => ({
      name,
      ...(file.endsWith('.dcd') ? readDcdFrames(file, index, selection) : readTextFrames(file, selection)),
    }))
    .filter(({ total }) => total > 0);
  // A trajectory whose interval exceeds the run has only the conformation that it began with.
  if (filmed.some(({ total }) => total > 1)) return filmed;
  const ended = lanes.flatMap(({ lane, name }) => {
    const file = folder.summary && folder.file(names.last, run, lane);
    if (file === undefined) return [];
    const last = new System(readPolymer(readSource(file).text, file));
    if (last.atomCount !== system.atomCount)
      throw new InputError('These are not the molecules of the job.', { file });
    return { name, ...still('The last conformation', last.start, atoms) };
  });
  return ended.length > 0
    ? ended
    : [{ name: 'input', ...still('The input conformation', system.start, atoms) }];
}

export function structureBlocks(folder: RunFolder): Block[] {
  const { system } = folder;
  const atoms = atomsToShow(system);
  const footage = readFootage(folder, atoms);
  // Turning a whole box of molecules would only confuse.
  const turned = system.chains.length === 1;
  const movies = footage.map(({ name, frames, total }) => {
    let previous: Float64Array | undefined;
    return {
      name: frames.length < total ? `${name} (${frames.length} of ${count(total)} frames)` : name,
      frames: frames.map(({ label, positions }) => {
        previous = previous && turned ? superposed(centred(positions), previous) : centred(positions);
        return { label, positions: previous };
      }),
    };
  });
  const moving = movies.some(({ frames }) => frames.length > 1);
  const sentences = [
    `Drag to turn, scroll to zoom, click to name an atom. Blue to red runs ${turned ? 'along the chain' : 'over the chains'}.`,
    moving && (turned ? 'Each frame is superposed on the one before.' : 'Each frame is centred.'),
    atoms.length < system.atomCount &&
      `Of ${count(system.atomCount)} atoms, ${count(atoms.length)} of the backbone are drawn.`,
  ];
  return [
    {
      kind: 'viewer',
      title: moving ? 'Trajectory' : 'Structure',
      caption: sentences.filter(Boolean).join(' '),
      ...topologyOf(system, atoms),
      movies,
    },
  ];
}
