import type { Checkpoint, Listener } from './listener.ts';

/**
 * Follows the run that verifies a fit. Like a warm-up it has no output, but it is as long as a round, so it has
 * checkpoints: each is `closing`, that of the end of the last round, with the verification's own within it.
 */
export function verificationListener(listener: Listener, closing: Checkpoint): Listener {
  const whole = ({ fit, mapFit, ...verification }: Checkpoint): Checkpoint => ({
    ...closing,
    fit,
    mapFit,
    verification,
  });
  return {
    progress: (progress) => listener.progress?.({ ...progress, run: closing.run }),
    wantsCheckpoint: listener.wantsCheckpoint?.bind(listener),
    checkpointFrames: listener.checkpointFrames?.bind(listener),
    checkpoint: listener.checkpoint && ((state): void => listener.checkpoint?.(whole(state))),
    snapshot: listener.snapshot && ((state): void => listener.snapshot?.(whole(state))),
  };
}
