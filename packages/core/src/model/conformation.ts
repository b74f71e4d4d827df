import { type PackedColumns, unpackColumns } from './packed-columns.ts';

/** A conformation as plain JSON. */
export interface ConformationData {
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly z: readonly number[];
  readonly rotamers: readonly number[];
  readonly period?: number;
  /** In the checkpoint of a system in columns: x, y and z, which take the place of the empty lists. */
  readonly beads?: PackedColumns;
}

function columnsOf(
  source: Conformation | ConformationData,
): Record<'x' | 'y' | 'z' | 'rotamers', ArrayLike<number>> {
  if (!('beads' in source && source.beads)) return source;
  const { x, y, z } = unpackColumns(source.beads, { x: 'float64', y: 'float64', z: 'float64' });
  return { x, y, z, rotamers: new Int32Array(x.length) };
}

/** `Array.from` would go through an iterator, which is slow enough to show where frames are frequent. */
function listOf(column: Float64Array | Int32Array): number[] {
  const list: number[] = [];
  for (let at = 0; at < column.length; at++) list.push(column[at]);
  return list;
}

/**
 * The position of every atom and the rotamer of every site. Measures take atom indices. In a periodic box the
 * coordinates keep each chain whole, wherever it has wandered, and distances and angles use the nearest image.
 */
export class Conformation {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
  readonly rotamers: Int32Array;
  /** The side of the periodic cube; Infinity in open space. */
  readonly period: number;
  private readonly periodic: boolean;

  constructor(x: Float64Array, y: Float64Array, z: Float64Array, rotamers: Int32Array, period = Infinity) {
    this.x = x;
    this.y = y;
    this.z = z;
    this.rotamers = rotamers;
    this.period = period;
    this.periodic = period !== Infinity;
  }

  /** A copy of another conformation or of its JSON. */
  static from(source: Conformation | ConformationData): Conformation {
    const { x, y, z, rotamers } = columnsOf(source);
    return new Conformation(
      new Float64Array(x),
      new Float64Array(y),
      new Float64Array(z),
      new Int32Array(rotamers),
      source.period,
    );
  }

  copyFrom(source: Conformation | ConformationData): void {
    const { x, y, z, rotamers } = columnsOf(source);
    this.x.set(x);
    this.y.set(y);
    this.z.set(z);
    this.rotamers.set(rotamers);
  }

  toJSON(): ConformationData {
    const { x, y, z, rotamers } = this;
    const data = { x: listOf(x), y: listOf(y), z: listOf(z), rotamers: listOf(rotamers) };
    return this.periodic ? { ...data, period: this.period } : data;
  }

  /** The nearest image of a difference of coordinates along one axis. In open space it is the difference itself. */
  image(difference: number): number {
    // Math.round compiles to a branch that cannot be predicted.
    return this.periodic ? difference - this.period * Math.floor(difference / this.period + 0.5) : difference;
  }

  distanceSquared(a: number, b: number): number {
    const dx = this.x[a] - this.x[b];
    const dy = this.y[a] - this.y[b];
    const dz = this.z[a] - this.z[b];
    // V8 tests a field against `true` in one instruction, and for truth in ten.
    return this.periodic === true ? this.imageSquared(dx, dy, dz) : dx * dx + dy * dy + dz * dz;
  }

  distance(a: number, b: number): number {
    return Math.sqrt(this.distanceSquared(a, b));
  }

  /** The cosine of the angle at `b`. */
  angleCosine(a: number, b: number, c: number): number {
    const { x, y, z } = this;
    const ux = this.image(x[a] - x[b]), uy = this.image(y[a] - y[b]), uz = this.image(z[a] - z[b]); // prettier-ignore
    const vx = this.image(x[c] - x[b]), vy = this.image(y[c] - y[b]), vz = this.image(z[c] - z[b]); // prettier-ignore
    const norms = Math.sqrt((ux * ux + uy * uy + uz * uz) * (vx * vx + vy * vy + vz * vz));
    const cosine = (ux * vx + uy * vy + uz * vz) / norms;
    return cosine > 1 ? 1 : cosine < -1 ? -1 : cosine;
  }

  /** The angle at `b`, in radians. */
  angle(a: number, b: number, c: number): number {
    return Math.acos(this.angleCosine(a, b, c));
  }

  /** The dihedral of four atoms of a chain about (b, c), in radians within ±π, with the IUPAC sign. */
  dihedral(a: number, b: number, c: number, d: number): number {
    dihedralDirection(this, a, b, c, d, direction);
    return Math.atan2(direction[1], direction[0]);
  }

  private imageSquared(dx: number, dy: number, dz: number): number {
    const u = this.image(dx), v = this.image(dy), w = this.image(dz); // prettier-ignore
    return u * u + v * v + w * w;
  }
}

const direction = new Float64Array(2);

/** Writes the cosine and the sine of a dihedral. Three atoms in line leave it undefined: it counts as 0. */
export function dihedralDirection(
  { x, y, z }: Conformation,
  a: number,
  b: number,
  c: number,
  d: number,
  out: Float64Array,
): void {
  const ux = x[b] - x[a], uy = y[b] - y[a], uz = z[b] - z[a]; // prettier-ignore
  const vx = x[c] - x[b], vy = y[c] - y[b], vz = z[c] - z[b]; // prettier-ignore
  const wx = x[d] - x[c], wy = y[d] - y[c], wz = z[d] - z[c]; // prettier-ignore
  const nx = vy * wz - vz * wy, ny = vz * wx - vx * wz, nz = vx * wy - vy * wx; // prettier-ignore
  const cosine = (uy * vz - uz * vy) * nx + (uz * vx - ux * vz) * ny + (ux * vy - uy * vx) * nz;
  const sine = Math.sqrt(vx * vx + vy * vy + vz * vz) * (ux * nx + uy * ny + uz * nz);
  const scale = 1 / Math.sqrt(cosine * cosine + sine * sine);
  out[0] = scale < Infinity ? cosine * scale : 1;
  out[1] = scale < Infinity ? sine * scale : 0;
}

/** Radians in a degree: `90 * DEGREE` is a right angle. */
export const DEGREE = Math.PI / 180;
