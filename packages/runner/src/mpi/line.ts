import { deserialize, serialize } from 'node:v8';
import type { Line } from '../remote/protocol.ts';
import type { Mpi } from './library.ts';

/** Numbers in a short message. */
const CAPACITY = 2 ** 12;
/** A message starts with 8 bytes, of which the first says what follows. */
const HEADER_BYTES = 8;
const [NUMBERS, OBJECT] = [0, 1];
const NEVER_NOTIFIED = new Int32Array(new SharedArrayBuffer(4));

/** Both directions of the link to another rank, on which one message at a time is under way. */
export class MpiLine implements Line {
  readonly numbers: Float64Array;
  private readonly mpi: Mpi;
  private readonly other: number;
  private readonly bytes = new Uint8Array(HEADER_BYTES + 8 * CAPACITY);
  private arrived = -1;

  constructor(mpi: Mpi, other: number) {
    this.mpi = mpi;
    this.other = other;
    this.numbers = new Float64Array(this.bytes.buffer, HEADER_BYTES);
  }

  sendNumbers(length: number): void {
    this.bytes[0] = NUMBERS;
    this.mpi.send(this.other, this.bytes, HEADER_BYTES + 8 * length);
  }

  send(message: object): void {
    const bytes = Buffer.concat([Buffer.alloc(HEADER_BYTES, OBJECT), serialize(message)]);
    this.mpi.send(this.other, bytes, bytes.length);
  }

  /** MPI cannot wake a sleeper, so after the spin this naps, each time for a twentieth of the wait so far. */
  wait(spin: number, sleep: number): boolean {
    const began = performance.now();
    while ((this.arrived = this.mpi.probe(this.other)) < 0) {
      const waited = performance.now() - began;
      if (waited > spin + sleep) return false;
      if (waited > spin) Atomics.wait(NEVER_NOTIFIED, 0, 0, Math.min(waited / 20, 5));
    }
    return true;
  }

  take<Message extends object>(): Message | number {
    const length = this.arrived;
    const bytes = length <= this.bytes.length ? this.bytes : new Uint8Array(length);
    this.mpi.receive(this.other, bytes, length);
    if (bytes[0] === NUMBERS) return (length - HEADER_BYTES) / 8;
    // A copy, since typed arrays in the message would share the buffer that the next one overwrites.
    return deserialize(bytes.slice(HEADER_BYTES, length)) as Message;
  }
}
