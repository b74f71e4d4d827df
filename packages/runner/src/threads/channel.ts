import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { Line } from '../remote/protocol.ts';

/** Numbers that fit into shared memory. A message of a few hundred is the usual case. */
const CAPACITY = 2 ** 14;
const HEADER_BYTES = 64;
const [COUNT, LENGTH] = [0, 1];

/** One direction of the link between two threads, on which at most one message is under way. */
export class Channel implements Line {
  readonly numbers: Float64Array;
  private readonly header: Int32Array;
  private readonly port: MessagePort;
  private received = 0;

  constructor(memory: SharedArrayBuffer, port: MessagePort) {
    this.header = new Int32Array(memory, 0, 2);
    this.numbers = new Float64Array(memory, HEADER_BYTES);
    this.port = port;
  }

  static allocate(): SharedArrayBuffer {
    return new SharedArrayBuffer(HEADER_BYTES + 8 * CAPACITY);
  }

  sendNumbers(length: number): void {
    this.header[LENGTH] = length;
    Atomics.add(this.header, COUNT, 1);
    Atomics.notify(this.header, COUNT);
  }

  send(message: object): void {
    this.port.postMessage(message);
    this.sendNumbers(-1);
  }

  wait(spin: number, sleep: number): boolean {
    const { header, received } = this;
    const until = performance.now() + spin;
    do {
      for (let poll = 0; poll < 64; poll++) if (Atomics.load(header, COUNT) !== received) return true;
    } while (performance.now() < until);
    Atomics.wait(header, COUNT, received, sleep);
    return Atomics.load(header, COUNT) !== received;
  }

  take<Message extends object>(): Message | number {
    this.received = (this.received + 1) | 0;
    const length = this.header[LENGTH];
    return length >= 0 ? length : (receiveMessageOnPort(this.port)?.message as Message);
  }
}
