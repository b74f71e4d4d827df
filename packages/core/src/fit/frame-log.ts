import type { ThermodynamicState } from '../plugins/ensemble.ts';
import { Frames, type FramesState } from './frames.ts';
import { Journal } from './journal.ts';
import type { Experiment } from './round-sample.ts';

/** Gathers the frames of one run after another, and keeps them across checkpoints. */
export class FrameLog {
  private readonly columns: readonly number[];
  private frames: Frames;
  private journal: Journal;

  /** The rows are those that a `FrameEncoder` records. */
  constructor(parameters: number, { targets, aids, potentials }: Experiment) {
    this.columns = [
      parameters,
      ...targets.columns,
      ...(aids.length > 0 ? [1] : []),
      ...(potentials > 0 ? [potentials + 1] : []),
    ];
    this.frames = new Frames(this.columns);
    this.journal = new Journal(this.frames);
  }

  add(replica: number, state: ThermodynamicState, stream: readonly number[]): void {
    if (stream.length === 0 || state.bias?.provisional) return;
    this.frames.add(replica, this.frames.indexOf(state), stream);
  }

  /** The frames of the run that has ended. The log starts afresh. */
  take(): Frames {
    const { frames } = this;
    this.frames = new Frames(this.columns);
    this.journal = new Journal(this.frames);
    return frames;
  }

  /** `append` gets the frames that have come since the last call in this run. */
  save(append: (bytes: Uint8Array) => void): FramesState {
    return this.journal.flush(append);
  }

  restore(state: FramesState, bytes: Uint8Array): void {
    this.journal.restore(state, bytes);
  }
}
