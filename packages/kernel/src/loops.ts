import { compiledConstants, dense, open, periodic } from './bytes.generated.ts';
import type { MemoryMap } from './memory-map.ts';

/** The part of the WebAssembly interface that is used, which neither the ES nor the Node typings declare. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: unknown };
};

declare function atob(base64: string): string;

/** What assembly/index.ts exports. `Workspace` describes each. */
export interface Loops {
  readonly setPeriod: (side: number) => void;
  readonly reset: (x: number, y: number, z: number, limit: number) => number;
  readonly turnAbout: (start: number, end: number) => number;
  readonly turnAboutSites: (start: number, end: number, from: number, to: number) => number;
  readonly noteShift: (start: number, end: number) => number;
  readonly groupPieces: () => number;
  readonly addLooseAtoms: (spanCount: number, start: number, end: number) => number;
  readonly listChangedSites: (behind: number, ahead: number) => number;
  readonly findPairsOutOfBounds: (entries: number, offsets: number) => number;
  readonly prepare: (spanCount: number) => void;
  readonly settle: () => number;
  readonly conclude: (keep: 0 | 1) => void;
  readonly search: (frame: 0 | 1, masks: number) => number;
  readonly searchWarily: (masks: number) => number;
  readonly resume: () => number;
  readonly findCrossings: (stepCount: number) => number;
  readonly findCrossingsAt: (steps: number, stepCount: number) => number;
  readonly resumeCrossings: () => number;
  readonly sumCrossings: (steps: number, stepCount: number) => number;
  readonly resumeSum: () => number;
  readonly fillSmoothCache: (term: number) => void;
  readonly sumSmoothChange: (term: number, backwards: 0 | 1) => number;
  readonly keepSmoothChange: (term: number) => void;
}

/** What the loops call. `SmoothSum` describes it. */
export interface Callbacks {
  readonly completeRow: (term: number, curve: number, row: number) => number;
}

const compiled = new Map<string, object>();

function compile(base64: string, { constants }: MemoryMap): object {
  if (JSON.stringify(constants) !== compiledConstants) {
    throw new Error('The kernel was compiled for another memory map. Run "node packages/kernel/compile.js".');
  }
  return moduleOf(base64);
}

function moduleOf(base64: string): object {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new WebAssembly.Module(bytes);
}

/** A new memory that is laid out by `map`, and the loops that work on it. */
export function instantiate(
  map: MemoryMap,
  isPeriodic: boolean,
  callbacks: Callbacks,
): { buffer: ArrayBuffer; loops: Loops } {
  const bytes = isPeriodic ? periodic : open;
  const module = compiled.get(bytes) ?? compile(bytes, map);
  compiled.set(bytes, module);
  // Memory is sized here and never grown: growing detaches a buffer, after which V8 checks for that in every
  // access to any typed array.
  const memory = new WebAssembly.Memory({ initial: map.pages });
  const { sizes } = map.variables;
  const counts = Object.fromEntries(
    Object.entries(map.variables.counts).map(([name, value]) => [name, Number(value)]),
  );
  const { exports } = new WebAssembly.Instance(module, { env: { memory }, sizes, counts, callbacks });
  return { buffer: memory.buffer, loops: exports as Loops };
}

/** A new memory of so many pages of 64 kB, and the exports of assembly/dense-index.ts on it. */
export function instantiateDense(pages: number): { buffer: ArrayBuffer; exports: unknown } {
  const module = compiled.get(dense) ?? moduleOf(dense);
  compiled.set(dense, module);
  const memory = new WebAssembly.Memory({ initial: pages });
  return { buffer: memory.buffer, exports: new WebAssembly.Instance(module, { env: { memory } }).exports };
}
