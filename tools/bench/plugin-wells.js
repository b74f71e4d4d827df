// The square wells of a Go model, as a stranger would write them with the public helpers.
import { definePairTerm, Type } from 'pomace';

const well = Type.Object({
  types: Type.Array(Type.Integer()),
  depth: Type.Number(),
  width: Type.Number(),
  hardCore: Type.Number(),
});

export const goWells = definePairTerm({
  name: 'go-wells',
  description: 'Square wells between listed beads of one chain, each of which has a type of its own.',
  column: 'pairs',
  options: Type.Object({
    wells: Type.Array(well),
    hardCore: Type.Number(),
    excludedNeighbours: Type.Integer(),
    hints: Type.Enum(['none', 'pairs', 'pairs and steps']),
  }),
  create({ wells, hardCore, excludedNeighbours, hints }, { system }) {
    const count = system.atomCount;
    const depths = new Float64Array(count * count);
    const widthsSquared = new Float64Array(count * count);
    const pairs = wells.flatMap(({ types, depth, width }) => {
      const [a, b] = types.map((type) => system.atomType.indexOf(type));
      if (Math.abs(a - b) <= excludedNeighbours) return [];
      depths[a * count + b] = depths[b * count + a] = depth;
      widthsSquared[a * count + b] = widthsSquared[b * count + a] = width * width;
      return [a, b];
    });
    const energy = (a, b, distanceSquared) => {
      if (Math.abs(a - b) === 1) return 0;
      if (distanceSquared < hardCore * hardCore) return Infinity;
      return distanceSquared < widthsSquared[a * count + b] ? depths[a * count + b] : 0;
    };
    if (hints === 'none') return { range: Math.max(...wells.map(({ width }) => width)), energy };
    if (hints === 'pairs') return { range: hardCore, pairs, energy };
    const stepsOfPair = (a, b) => [hardCore, Math.sqrt(widthsSquared[a * count + b])];
    return { range: hardCore, pairs, stepsOfPair, energy };
  },
});
