import { beadChains, createEvaluator, System } from '@pomace/core';
import { assembleModel, checkStart, Registry } from '@pomace/core/host';
import { checkTerm, systems } from '@pomace/testkit';
import { describe, expect, it } from 'vitest';
import { position, stretches } from '../../../tools/test/plain-geometry.ts';
import { cubicBox, sphericalBox } from '../src/index.ts';

const shapes = [
  {
    plugin: cubicBox,
    key: 'side',
    sizeFor: (point) => 2 * Math.max(...point.map(Math.abs)),
    wall: [2, -2, 2],
  },
  { plugin: sphericalBox, key: 'radius', sizeFor: (point) => Math.hypot(...point), wall: [0, -4, 0] },
].map((shape) => ({ ...shape, name: shape.plugin.definition.name }));

describe.each(shapes)('$name', ({ plugin, name, key, sizeFor, wall }) => {
  it('keeps its contract and confines the backbone alone', () => {
    const subject = (system, random) => {
      const backbone = stretches(system, 0, 0).map(({ atoms }) => atoms[0]);
      const needed = (at) => Math.max(...backbone.map((atom) => sizeFor(position(at, atom))));
      const size = needed(system.start) + random.between(0, 0.5);
      return { energy: [plugin({ [key]: size })], formula: (at) => (needed(at) > size ? Infinity : 0) };
    };
    checkTerm(subject, { systems: systems({ far: false }), invariant: false });
  });

  it('counts an atom on the wall as inside, and has no column', () => {
    const { evaluate } = createEvaluator({ system: beadChains([[wall]]), energy: [plugin({ [key]: 4 })] });
    expect(evaluate().terms).toEqual([{ name, column: false, energy: 0 }]);
  });

  it('refuses a start outside, naming the atom and a size that would do', () => {
    const spec = beadChains([[[0, 0, 0], [0, 0, -5.5]], [[0, 6, 0]]]); // prettier-ignore
    const start = (size) => {
      const { terms } = assembleModel(spec, [{ plugin: name, [key]: size }], new Registry([plugin]));
      return checkStart(new System(spec), terms, true);
    };
    const enough = sizeFor([0, 6, 0]) + 0.001;
    expect(() => start(4)).toThrow(
      new RegExp(`atom 1 .* \\(0.000, 0.000, -5.500\\), outside .* ${key} 4 [^]* ${key} of ${enough} holds`),
    );
    expect(start(enough)).toBe(0);
  });
});

it('spherical-box states its radius', () => {
  const { notices } = createEvaluator({
    system: beadChains([[[0, 0, 0]]]),
    energy: [sphericalBox({ radius: 7 })],
  });
  expect(notices).toEqual([{ level: 'notice', text: expect.stringContaining('radius 7') }]);
});
