import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text as readAll } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

export const FILES = ['model.pol', 'model.pot', 'run.par'];
export const POMACE = [process.execPath, fileURLToPath(new URL('../../dist/pomace.js', import.meta.url))];

/** Runs `action` in a new folder, which is then removed. */
export async function inScratch(action) {
  const folder = mkdtempSync(join(tmpdir(), 'pomace-bench-'));
  try {
    return await action(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The arguments of `spawn`. The shell's `times` reports its children; the command is passed as arguments, not text. */
function underShell(command, folder) {
  const script = '"$@" > stdout.txt 2> stderr.txt; status=$?; times; exit $status';
  const options = { cwd: folder, encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } };
  return ['bash', ['-c', script, 'bash', ...command], options];
}

function cpuSeconds(command, folder, status, stdout) {
  if (status !== 0) {
    const complaint = readFileSync(join(folder, 'stderr.txt'), 'utf8').slice(-2000);
    throw new Error(`${command.join(' ')} failed:\n${complaint}`);
  }
  const children = stdout.trim().split('\n').at(-1);
  return [...children.matchAll(/(\d+)m([\d.]+)s/g)].reduce(
    (sum, [, minutes, seconds]) => sum + 60 * minutes + Number(seconds),
    0,
  );
}

/** The wall and CPU seconds of a whole process, all its threads included. */
export function timed(command, folder) {
  const began = performance.now();
  const { status, stdout } = spawnSync(...underShell(command, folder));
  return { wall: (performance.now() - began) / 1000, cpu: cpuSeconds(command, folder, status, stdout) };
}

/**
 * The CPU seconds of a process that runs beside others, all on one core if there is `taskset`. The speed of a shared
 * machine changes within seconds, and only so does it meet all of them alike.
 */
export async function timedTogether(command, folder) {
  const allowed = spawnSync('taskset', ['-cp', `${process.pid}`], { encoding: 'utf8' }).stdout;
  const core = /(\d+)\s*$/.exec(allowed ?? '')?.[1];
  const child = spawn(...underShell(core ? ['taskset', '-c', core, ...command] : command, folder));
  const [stdout, [status]] = await Promise.all([readAll(child.stdout), once(child, 'exit')]);
  return { cpu: cpuSeconds(command, folder, status, stdout) };
}

/** A Node command that notes its peak resident memory, for `peakMegabytes`. */
export function probed([node, ...rest]) {
  const probe = `import { writeFileSync } from 'node:fs';
    process.on('exit', () => writeFileSync('memory.txt', String(process.resourceUsage().maxRSS)));`;
  return [node, '--import', `data:text/javascript,${encodeURIComponent(probe)}`, ...rest];
}

export function peakMegabytes(folder) {
  return Number(readFileSync(join(folder, 'memory.txt'), 'utf8')) / 1024;
}

/** As `timed`, for a Node command, with its peak resident memory. */
export function timedNode(command, folder) {
  return { ...timed(probed(command), folder), megabytes: peakMegabytes(folder) };
}

/** The folders of the benchmark's workloads, or of those named in `only`. */
export function workloads({ data, only }) {
  const folder = join(data, 'bench');
  const names = only ?? (existsSync(folder) ? readdirSync(folder).sort() : ['']);
  return names.map((name) => {
    const source = join(folder, name);
    if (existsSync(join(source, FILES[2]))) return { name, source };
    console.error(
      `No workload in ${source}. Give --data DIR, with ${FILES.join(', ')} in each DIR/bench/NAME.`,
    );
    return process.exit(2);
  });
}

/** The value of a keyword of a `.par` text. */
export function keyword(text, name) {
  return Number(new RegExp(`^${name}\\s+(\\S+)`, 'm').exec(text)[1]);
}

/** Copies a workload, with some keywords of its `.par` replaced or added. */
export function copyWorkload(source, folder, keywords) {
  for (const file of FILES.slice(0, 2)) copyFileSync(join(source, file), join(folder, file));
  const kept = readFileSync(join(source, FILES[2]), 'utf8')
    .split('\n')
    .filter((line) => line.trim() && !(line.trim().split(/\s/)[0] in keywords));
  const added = Object.entries(keywords).map(([name, value]) => `${name} ${value}`);
  writeFileSync(join(folder, FILES[2]), `${[...kept, ...added].join('\n')}\n`);
}

/** The steps that take about `seconds`, from two shorter runs, so that the start-up does not mislead. */
export async function stepsFor(seconds, steps, run) {
  let earlier = await run(steps);
  for (;;) {
    const later = await run(3 * steps);
    if (later.cpu - earlier.cpu > 0.7) return Math.ceil((2 * steps * seconds) / (later.cpu - earlier.cpu));
    [earlier, steps] = [later, 3 * steps];
  }
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Prints a Markdown table, a row at a time as they are measured. */
export function table(title, columns) {
  const print = (cells) => console.log(`| ${cells.join(' | ')} |`);
  console.log(`\n${title}\n`);
  print(columns);
  print(columns.map(() => '---'));
  return (...cells) =>
    print(cells.map((cell) => (typeof cell === 'number' ? Number(cell.toPrecision(3)) : (cell ?? '-'))));
}
