// Runs nx under the pinned pnpm, which it needs on the PATH, and shows its output only on failure.
import { spawnSync } from 'node:child_process';

const args = ['run', '-s', 'pnpm', '--', 'exec', 'nx', ...process.argv.slice(2), '--outputStyle=static'];
const { status, stdout, stderr } = spawnSync(process.execPath, [process.env.npm_execpath, ...args], {
  encoding: 'utf8',
  maxBuffer: Infinity,
});
if (status !== 0) process.stderr.write(stdout + stderr);
process.exit(status ?? 1);
