#!/usr/bin/env node
import './same-powers.ts';

// Without a listener this signal opens Node's debugger, so one is set before anything loads.
process.on('SIGUSR1', () => undefined);

// A reader that has gone, as `head` does, must not end a run.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || stream === process.stderr) return;
    process.stderr.write(`error: Cannot write to the standard output: ${error.message}.\n`);
    process.exitCode = 1;
  });
}

const { runProgram } = await import('./program.ts');
const status = await runProgram(process.argv.slice(2));
process.exitCode ||= status;
