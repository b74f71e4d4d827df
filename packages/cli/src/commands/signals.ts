import { closeSync, fstatSync, readSync, statSync } from 'node:fs';

/** `nohup` gives a program /dev/null as its input, opened so that it cannot be read. Node undoes all else that it does. */
function underNohup(): boolean {
  try {
    const input = fstatSync(0);
    if (input.isCharacterDevice() && input.rdev === statSync('/dev/null').rdev) readSync(0, Buffer.alloc(1));
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EBADF' && process.platform !== 'win32';
  }
}

/** Node resets the terminal as it exits, and aborts if that has hung up. It passes over descriptors that are closed. */
function leaveTerminal(): void {
  for (const descriptor of [0, 1, 2]) {
    try {
      closeSync(descriptor);
    } catch {
      // It was closed already.
    }
  }
}

/** Hears the signals that ask a job to stop, and the one that asks it for a checkpoint. */
export class Signals {
  private readonly stopping: NodeJS.Signals[] = ['SIGINT', 'SIGTERM'];
  private readonly others = new Map<NodeJS.Signals, () => void>();
  private readonly onStop: (signal: NodeJS.Signals) => void;

  constructor(onStop: () => void, onSave: () => void) {
    this.onStop = (signal): void => {
      if (signal === 'SIGHUP') process.once('exit', leaveTerminal);
      onStop();
    };
    this.others.set('SIGUSR1', onSave);
    if (underNohup()) this.others.set('SIGHUP', () => undefined);
    else this.stopping.push('SIGHUP');
    for (const [signal, handler] of this.others) process.on(signal, handler);
    this.listen();
  }

  /**
   * No handler can run until the present code returns to the event loop. For that long, a signal to stop ends the
   * process by itself. `done` is called afterwards.
   */
  endProcessMeanwhile(done: () => void): void {
    this.stopListening();
    queueMicrotask(() => {
      this.listen();
      done();
    });
  }

  close(): void {
    for (const [signal, handler] of this.others) process.off(signal, handler);
    this.stopListening();
  }

  private listen(): void {
    for (const signal of this.stopping) process.on(signal, this.onStop);
  }

  private stopListening(): void {
    for (const signal of this.stopping) process.off(signal, this.onStop);
  }
}
