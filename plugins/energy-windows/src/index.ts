import { DEGREE, defineBondedTerm, GEOMETRY_LIMIT, hasCoordinate, type System, Type } from '@pomace/core';

/** Forbids a bond length or an angle to stray from its value in the input conformation. */
class Interval<Coordinate extends 'bond' | 'angle'> {
  readonly coordinate: Coordinate;
  private readonly centres: Float64Array;
  private readonly width: number;

  constructor(system: System, coordinate: Coordinate, width: number) {
    const { start, siteAtom: atom } = system;
    this.coordinate = coordinate;
    this.width = width;
    this.centres = Float64Array.from(system.siteChain, (_, site) => {
      if (!hasCoordinate(system, site, coordinate)) return 0;
      return coordinate === 'bond'
        ? start.distance(atom[site - 1], atom[site])
        : start.angle(atom[site - 1], atom[site], atom[site + 1]);
    });
  }

  energy(site: number, value: number): number {
    return Math.abs(value - this.centres[site]) > this.width ? Infinity : 0;
  }
}

/**
 * The same for locked dihedrals. It measures the chord between two points of the unit circle, which needs no
 * inverse function and, unlike the cosine of the difference, resolves narrow windows.
 */
class Arc {
  readonly coordinate = 'dihedral';
  readonly sites: number[];
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private readonly chordSquared: number;

  constructor(system: System, width: number) {
    const { siteLocked, siteAtom, start } = system;
    this.sites = [...siteLocked.keys()].filter(
      (site) => siteLocked[site] && hasCoordinate(system, site, 'dihedral'),
    );
    this.cosines = new Float64Array(system.siteCount);
    this.sines = new Float64Array(system.siteCount);
    this.chordSquared = width < Math.PI ? (2 * Math.sin(width / 2)) ** 2 : Infinity;
    for (const site of this.sites) {
      const [a, b, c, d] = siteAtom.subarray(site - 2, site + 2);
      const dihedral = start.dihedral(a, b, c, d);
      this.cosines[site] = Math.cos(dihedral);
      this.sines[site] = Math.sin(dihedral);
    }
  }

  energy(site: number, cosine: number, sine: number): number {
    const dx = cosine - this.cosines[site];
    const dy = sine - this.sines[site];
    return dx * dx + dy * dy > this.chordSquared ? Infinity : 0;
  }
}

function widthOption(unit: string): Type.TObject<{ width: Type.TNumber }> {
  const description = `The largest change either way, in ${unit}.`;
  return Type.Object({ width: Type.Number({ exclusiveMinimum: 0, description }) });
}

export const bondWindow = defineBondedTerm({
  name: 'bond-window',
  description: 'Keeps each backbone bond near its length in the input conformation.',
  column: false,
  options: widthOption('the unit of the coordinates'),
  create({ width }, { system, provide }) {
    provide(GEOMETRY_LIMIT, 'bonds');
    return new Interval(system, 'bond', width);
  },
});

export const angleWindow = defineBondedTerm({
  name: 'angle-window',
  description: 'Keeps each backbone angle near its value in the input conformation.',
  column: false,
  options: widthOption('degrees'),
  create({ width }, { system, provide }) {
    provide(GEOMETRY_LIMIT, 'angles');
    return new Interval(system, 'angle', width * DEGREE);
  },
});

export const dihedralWindow = defineBondedTerm({
  name: 'dihedral-window',
  description: 'Keeps each locked dihedral near its value in the input conformation.',
  column: false,
  options: widthOption('degrees'),
  create({ width }, { system, provide, notice }) {
    const arc = new Arc(system, width * DEGREE);
    if (arc.sites.length === 0) notice('It has no effect, since no dihedral is locked.');
    provide(GEOMETRY_LIMIT, 'locked-dihedrals');
    return arc;
  },
});
