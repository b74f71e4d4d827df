import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MAX_ATOMS, Workspace } from '../src/index.ts';

const real = (min: number, max: number) => fc.double({ min, max, noNaN: true });

function generator(seed: number) {
  let state = seed | 1;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** A random walk. On a lattice many distances equal a range exactly; with a jump, single precision is coarse. */
const walks = fc.record({
  atoms: fc.oneof(fc.integer({ min: 1, max: 110 }), fc.integer({ min: 250, max: 1100 })),
  seed: fc.nat(),
  lattice: fc.boolean(),
  offset: fc.constantFrom(0, 3e4, -1e7),
  jump: fc.constantFrom(0, 0, 1e3, 1e6),
  period: fc.constantFrom(Infinity, Infinity, 8, 9.3, 31.7),
  cells: fc.boolean(),
});
const edits = fc.array(
  fc.record({
    pieces: fc.array(fc.tuple(real(0, 1), fc.constantFrom(1, 1, 2, 5, 40)), { minLength: 1, maxLength: 3 }),
    shift: fc.constantFrom(1e-9, 0.1, 1, 7),
    keep: fc.boolean(),
  }),
  { minLength: 1, maxLength: 4 },
);
const distance = fc.oneof(fc.constantFrom(1, 2, Math.SQRT2, 1 + 1e-9), real(0.05, 4));

function create({ atoms, seed, lattice, offset, jump, period, cells }) {
  const workspace = new Workspace(atoms, period);
  const random = generator(seed);
  for (const column of workspace.after) {
    let value = offset;
    for (let atom = 0; atom < atoms; atom++) {
      value += lattice ? Math.floor(3 * random()) - 1 : 2 * random() - 1;
      column[atom] = value + (atom > atoms / 2 ? jump : 0);
    }
  }
  expect(workspace.reset(cells ? -1 : Infinity)).toBe(cells && atoms > 96 ? 'cells' : 'tree');
  return { workspace, random };
}

/** Shifts some disjoint ranges of atoms, each as a group. */
function edit(workspace: Workspace, { pieces, shift }, random: () => number) {
  const atoms = workspace.groups.length;
  let [count, from] = [0, 0];
  for (const [place, length] of pieces.toSorted((a, b) => a[0] - b[0])) {
    const start = Math.max(from, Math.min(atoms - 1, Math.floor(place * atoms)));
    if (start >= atoms) break;
    from = Math.min(atoms, start + length);
    workspace.spans.set([start, from], 2 * count++);
    workspace.groups.fill(count, start, from);
    for (const column of workspace.after) {
      const step = shift * (Math.floor(3 * random()) - 1);
      for (let atom = start; atom < from; atom++) column[atom] += step;
    }
  }
  workspace.prepare(count);
}

function squared([x, y, z], a: number, b: number, period: number) {
  const image = (value: number) => (period < Infinity ? value - period * Math.round(value / period) : value);
  const [dx, dy, dz] = [image(x[a] - x[b]), image(y[a] - y[b]), image(z[a] - z[b])];
  return dx * dx + dy * dy + dz * dz;
}

/** The plain double-precision loop. */
function changedPairs({ groups }: Workspace, wanted: (a: number, b: number) => boolean) {
  const found: string[] = [];
  groups.forEach((group, a) => {
    if (group > 0) groups.forEach((other, b) => other < group && wanted(a, b) && found.push(`${a} ${b}`));
  });
  return found.sort();
}

function collect(workspace: Workspace, first: number, resume: () => number) {
  const found: [number, number, number][] = [];
  for (let batch = first; ; batch = resume()) {
    for (let k = 0; k < batch >> 1; k++) {
      found.push([
        workspace.pairAtoms[4 * k],
        workspace.pairAtoms[4 * k + 1],
        workspace.pairDistances[2 * k + 1],
      ]);
    }
    if (batch % 2 === 0) return found;
  }
}

const names = (pairs: number[][]) => pairs.map(([a, b]) => `${a} ${b}`).sort();

describe('the kernel', () => {
  it('finds exactly the pairs, and the distances, of a double-precision loop', () => {
    const ranges = fc.oneof({ weight: 8, arbitrary: distance }, fc.constant(Infinity));
    fc.assert(
      fc.property(walks, edits, ranges, (walk, moves, range) => {
        const { workspace, random } = create(
          range === Infinity ? { ...walk, atoms: Math.min(walk.atoms, 270) } : walk,
        );
        for (const move of moves) {
          edit(workspace, move, random);
          workspace.range[0] = range;
          for (const frame of [0, 1] as const) {
            const columns = frame ? workspace.after : workspace.before;
            const found = collect(workspace, workspace.search(frame, 0), workspace.resume);
            const expected = changedPairs(
              workspace,
              (a, b) => squared(columns, a, b, walk.period) < range * range,
            );
            expect(names(found).join()).toBe(expected.join());
            expect(found.every(([a, b, value]) => value === squared(columns, a, b, walk.period))).toBe(true);
          }
          workspace.conclude(move.keep ? 1 : 0);
        }
      }),
      { numRuns: 200 },
    );
  });

  it('reports every pair that crosses a step once, and only near misses besides', () => {
    fc.assert(
      fc.property(walks, edits, fc.array(distance, { minLength: 1, maxLength: 4 }), (walk, moves, steps) => {
        const { workspace, random } = create(walk);
        workspace.steps.set(steps.sort((a, b) => a - b));
        for (const move of moves) {
          edit(workspace, move, random);
          const crosses = (slack: number) => (a: number, b: number) => {
            const [old, fresh] = [
              squared(workspace.before, a, b, walk.period),
              squared(workspace.after, a, b, walk.period),
            ];
            const within = (step: number) =>
              Math.min(old, fresh) <= (step + slack) ** 2 &&
              Math.max(old, fresh) >= Math.max(0, step - slack) ** 2;
            return steps.some(within);
          };
          const found = names(
            collect(workspace, workspace.findCrossings(steps.length), workspace.resumeCrossings),
          );
          const reported = new Set(found);
          const allowed = new Set(changedPairs(workspace, crosses(1e-3 + 1e-5 * walk.jump)));
          expect(reported.size).toBe(found.length);
          expect(changedPairs(workspace, crosses(0)).filter((pair) => !reported.has(pair))).toEqual([]);
          expect(found.filter((pair) => !allowed.has(pair))).toEqual([]);
          workspace.conclude(move.keep ? 1 : 0);
        }
      }),
      { numRuns: 200 },
    );
  });

  it('gives the shells of a crossing where it knows them', () => {
    let known = 0;
    fc.assert(
      fc.property(walks, fc.array(distance, { minLength: 1, maxLength: 4 }), (walk, steps) => {
        const { workspace, random } = create({ ...walk, cells: true });
        workspace.steps.set(steps.sort((a, b) => a - b));
        edit(workspace, { pieces: [[random(), 1]], shift: 1 }, random);
        const count = workspace.findCrossings(steps.length) >> 1;
        for (let k = 0; k < count; k++) {
          const [a, b, shells] = workspace.pairAtoms.subarray(4 * k);
          [workspace.after, workspace.before].forEach((columns, half) => {
            const shell = (shells >> (3 * half)) & 7;
            const passed = steps.filter((step) => squared(columns, a, b, walk.period) > step * step).length;
            expect([0, 1 + passed]).toContain(shell);
            if (shell > 0) known++;
          });
        }
      }),
      { numRuns: 60 },
    );
    expect(known).toBeGreaterThan(100);
  });

  it('follows a move that is edited again between searches, whose ranges differ', () => {
    fc.assert(
      fc.property(walks, edits, fc.array(distance, { minLength: 3, maxLength: 3 }), (walk, moves, ranges) => {
        const { workspace, random } = create(walk);
        for (const move of moves) {
          for (const [round, range] of ranges.entries()) {
            const frame = round === 1 && move.keep ? 0 : 1;
            const columns = frame ? workspace.after : workspace.before;
            edit(workspace, move, random);
            workspace.range[0] = range;
            const found = collect(workspace, workspace.search(frame, 0), workspace.resume);
            const close = (a: number, b: number) => squared(columns, a, b, walk.period) < range * range;
            expect(names(found).join()).toBe(changedPairs(workspace, close).join());
          }
          workspace.conclude(move.keep ? 1 : 0);
        }
      }),
      { numRuns: 80 },
    );
  });

  it('tells apart more groups than a byte has values', () => {
    const walk = { atoms: 700, seed: 2, lattice: false, offset: 0, jump: 0, period: Infinity, cells: false };
    const { workspace } = create(walk);
    workspace.prepare(workspace.addLooseAtoms(0, 20, 700));
    workspace.range[0] = 1.5;
    const expected = changedPairs(workspace, (a, b) => squared(workspace.after, a, b, Infinity) < 2.25);
    expect(names(collect(workspace, workspace.searchWarily(0), workspace.resume))).toEqual(expected);
  });

  it('takes the cell list for atoms in no order, and the tree for a chain that keeps its distance', () => {
    const workspace = new Workspace(20_000);
    const random = generator(3);
    for (const column of workspace.after) column.forEach((_, atom) => (column[atom] = 50 * random()));
    expect(workspace.reset()).toBe('cells');
    workspace.after[0].forEach((_, atom) => (workspace.after[0][atom] = atom));
    expect(workspace.reset()).toBe('tree');
  });

  it('keeps a move, or takes it back, bit for bit', () => {
    fc.assert(
      fc.property(walks, edits, (walk, moves) => {
        const { workspace, random } = create(walk);
        for (const move of moves) {
          edit(workspace, move, random);
          const expected = (move.keep ? workspace.after : workspace.before).map((column) => column.join());
          workspace.conclude(move.keep ? 1 : 0);
          expect(workspace.before.map((column) => column.join())).toEqual(expected);
          expect(workspace.after.map((column) => column.join())).toEqual(expected);
          expect(workspace.groups.some(Boolean)).toBe(false);
        }
      }),
      { numRuns: 40 },
    );
  });

  it('turns the atoms of a range, and no others, right-handed about the axis', () => {
    const bounds = fc.tuple(fc.nat(8), fc.nat(8));
    fc.assert(
      fc.property(bounds, real(-20, 20), fc.nat(2), ([first, second], angle, axis) => {
        const { workspace } = create({
          atoms: 9,
          seed: 5,
          lattice: false,
          offset: 0,
          jump: 0,
          period: Infinity,
          cells: false,
        });
        const [start, end] = [Math.min(first, second), Math.max(first, second) + 1];
        workspace.motion.set([1, 1, 1, ...[0, 1, 2].map((k) => (k === axis ? 2.5 : 0)), angle]);
        expect(workspace.turnAbout(start, end)).toBe(2);
        const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
        const { before, after } = workspace;
        for (let atom = 0; atom < 9; atom++) {
          const turn = atom >= start && atom < end ? angle : 0;
          const [p, q] = [before[u][atom] - 1, before[v][atom] - 1];
          expect(after[axis][atom]).toBeCloseTo(before[axis][atom], 13);
          expect(after[u][atom]).toBeCloseTo(1 + p * Math.cos(turn) - q * Math.sin(turn), 13);
          expect(after[v][atom]).toBeCloseTo(1 + p * Math.sin(turn) + q * Math.cos(turn), 13);
        }
      }),
    );
  });

  it('refuses an axis of no length, and more atoms than it can address', () => {
    const workspace = new Workspace(2);
    workspace.motion.set([0, 0, 0, 0, 0, 0, 1]);
    expect(workspace.turnAbout(0, 2)).toBe(-2);
    expect(() => new Workspace(MAX_ATOMS + 1)).toThrow(/limit/);
  });
});
