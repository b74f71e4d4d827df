import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  beadChains,
  Conformation,
  DEGREE,
  forEachClosePair,
  InputError,
  Random,
  System,
} from '../src/index.ts';

const real = (min: number, max: number) => fc.double({ min, max, noNaN: true });
// prettier-ignore
const bent = beadChains([[[0, 1, 0], [0, 0, 0], [1.5, 0, 0], [1.5, 0, 1]]]);

function withSideChain(rotamers, extra = {}, base = bent) {
  const sideChain = { atoms: [{ id: 9, name: 'CB', type: 1 }], rotamers, ...extra };
  return {
    chains: [{ sites: base.chains[0].sites.map((site) => (site.id === 2 ? { ...site, sideChain } : site)) }],
  };
}

const placement = { basis: [0, 1, 2], angle: 110, dihedral: 60, length: 1.5 };

describe('a system', () => {
  it('measures dihedrals with the IUPAC sign', () => {
    // Seen along the bond, +x, the front atom at +y turns clockwise onto the rear one at +z.
    expect(new System(bent).start.dihedral(0, 1, 2, 3) / DEGREE).toBeCloseTo(90, 12);
  });

  it('puts a side-chain atom at its internal coordinates', () => {
    fc.assert(
      fc.property(real(5, 175), real(-179, 179), real(0.1, 5), (angle, dihedral, length) => {
        const system = new System(
          withSideChain([[placement], [{ ...placement, angle, dihedral, length }]], { rotamer: 1 }),
        );
        const atom = system.atomOf(9);
        expect(system.start.distance(2, atom)).toBeCloseTo(length, 10);
        expect(system.start.angle(1, 2, atom) / DEGREE).toBeCloseTo(angle, 8);
        expect(system.start.dihedral(0, 1, 2, atom) / DEGREE).toBeCloseTo(dihedral, 8);
        expect(new System(system.specAt(system.start)).start).toEqual(system.start);
      }),
    );
  });

  // prettier-ignore
  const straight = beadChains([[[0, 0, 0], [1, 0, 0], [2, 0, 0]]]);
  it.each([
    [withSideChain([[{ ...placement, basis: [0, 1, 77] }]]), /no atom has the id 77/],
    [withSideChain([[{ ...placement, basis: [0, 1, 1] }]]), /names an atom twice/],
    [withSideChain([[{ ...placement, basis: [0, 1, 9] }]]), /not placed before it/],
    [withSideChain([[placement], []]), /rotamer 1 places 0/],
    [withSideChain([[placement]], { rotamer: 1 }), /in rotamer 1, but has only 1/],
    [withSideChain([[placement]], {}, straight), /lie in a line/],
    [{ chains: [bent.chains[0], bent.chains[0]] }, /Two atoms share an id/],
    [beadChains([[0, 1].map(() => [1, 2, 3] as const)]), /has length 0/],
  ])('refuses what defines no molecule (%#)', (spec, message) => {
    expect(() => new System(spec)).toThrow(InputError);
    expect(() => new System(spec)).toThrow(message);
  });

  it('refuses a chain that was wrapped into a periodic box', () => {
    expect(() => new System(bent, 2.9)).toThrow(/give each chain whole/);
  });
});

describe('forEachClosePair', () => {
  it('visits the pairs that trying all pairs and all images finds', () => {
    const periods = fc.constantFrom(Infinity, 6.5, 12.1, 40);
    fc.assert(
      fc.property(
        fc.constantFrom(0, 2, 50, 220),
        fc.nat(),
        real(0.3, 3),
        periods,
        (count, seed, range, period) => {
          const random = new Random(seed);
          const [x, y, z] = [0, 1, 2].map(() =>
            Float64Array.from({ length: count }, () => random.between(-1010, -995)),
          );
          const shifts = period === Infinity ? [0] : [-2, -1, 0, 1, 2].map((turns) => turns * period);
          const nearest = (difference: number) =>
            Math.min(...shifts.map((shift) => Math.abs(difference + shift)));
          const expected: number[] = [];
          for (let a = 0; a < count; a++) {
            for (let b = a + 1; b < count; b++) {
              const dx = nearest(x[a] - x[b]);
              if (dx < range && Math.hypot(dx, nearest(y[a] - y[b]), nearest(z[a] - z[b])) < range)
                expected.push(a * count + b);
            }
          }
          const found: number[] = [];
          forEachClosePair(new Conformation(x, y, z, new Int32Array(count), period), range, (a, b) =>
            found.push(a * count + b),
          );
          expect(found.sort((a, b) => a - b)).toEqual(expected);
        },
      ),
      { numRuns: 60 },
    );
  });
});
