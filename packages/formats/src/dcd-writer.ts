import type { Conformation, System, Vector } from '@pomace/core';
import { intoCell } from './cell.ts';
import { boundsOf, wrapText } from './structure-labels.ts';

const LARGEST_INTEGER = 2 ** 31 - 1;
const TITLE_LENGTH = 80;
/** Readers take a file with any version for CHARMM's, which alone may have a cell. */
const CHARMM_VERSION = 24;
/** A frame whose middle lies further out is shifted. Within it, single precision resolves 0.00001. */
const NEAR = 100;

/** Fortran's unformatted records, little-endian: each stands between two copies of its length. */
function records(lengths: readonly number[]): { bytes: Uint8Array; bodies: DataView[] } {
  const bytes = new Uint8Array(lengths.reduce((sum, length) => sum + length + 8, 0));
  const whole = new DataView(bytes.buffer);
  let at = 0;
  const bodies = lengths.map((length) => {
    whole.setInt32(at, length, true);
    whole.setInt32(at + 4 + length, length, true);
    at += length + 8;
    return new DataView(bytes.buffer, at - 4 - length, length);
  });
  return { bytes, bodies };
}

function writeText(body: DataView, offset: number, text: string): void {
  for (let at = 0; at < text.length; at++) body.setUint8(offset + at, text.charCodeAt(at));
}

/** Writes a trajectory in CHARMM's DCD format. A file is a header, then its frames. Lengths are taken for Å. */
export class DcdWriter {
  private readonly system: System;

  constructor(system: System) {
    this.system = system;
  }

  /** Its length does not depend on `frames`, so a growing file can have it rewritten. `interval` is in steps. */
  header(frames: number, interval = 1, title = ''): Uint8Array {
    const titles = ['REMARKS Written by Pomace', `REMARKS ${wrapText(title, TITLE_LENGTH - 8).at(0) ?? ''}`];
    const { bytes, bodies } = records([84, 4 + TITLE_LENGTH * titles.length, 4]);
    const [control, text, atoms] = bodies;
    writeText(control, 0, 'CORD');
    control.setInt32(4, frames, true);
    // The steps are only a hint to viewers, and may be too many for their fields.
    control.setInt32(12, interval <= LARGEST_INTEGER ? interval : 1, true);
    control.setInt32(16, Math.min(LARGEST_INTEGER, Math.max(0, frames - 1) * interval), true);
    // The time step, which Monte Carlo lacks.
    control.setFloat32(40, 1, true);
    control.setInt32(44, Number(this.system.period !== Infinity), true);
    control.setInt32(80, CHARMM_VERSION, true);
    text.setInt32(0, titles.length, true);
    titles.forEach((line, index) => writeText(text, 4 + TITLE_LENGTH * index, line.padEnd(TITLE_LENGTH)));
    atoms.setInt32(0, this.system.atomCount, true);
    return bytes;
  }

  /**
   * One frame, and the whole numbers that were added to its coordinates so that a system far from the origin keeps
   * its shape in single precision. In a periodic box each chain is brought into the cell instead.
   */
  frame(frame: Conformation): { bytes: Uint8Array; shift: Vector } {
    const { atomCount, period } = this.system;
    const periodic = period !== Infinity;
    const conformation = intoCell(this.system, frame);
    const [dx, dy, dz] = boundsOf(conformation).map(([low, high]) =>
      periodic || Math.abs(low + high) <= 2 * NEAR ? 0 : -Math.round((low + high) / 2),
    );
    const shift = [dx, dy, dz] as const;
    const { bytes, bodies } = records([
      ...(periodic ? [48] : []),
      4 * atomCount,
      4 * atomCount,
      4 * atomCount,
    ]);
    // The cell is a, cos γ, b, cos β, cos α, c.
    if (periodic) for (const field of [0, 2, 5]) bodies[0].setFloat64(8 * field, period, true);
    [conformation.x, conformation.y, conformation.z].forEach((column, axis) => {
      const body = bodies[bodies.length - 3 + axis];
      for (let atom = 0; atom < atomCount; atom++)
        body.setFloat32(4 * atom, column[atom] + shift[axis], true);
    });
    return { bytes, shift };
  }
}
