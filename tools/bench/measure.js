import { spawnSync } from 'node:child_process';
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

/** The wall and CPU seconds of a whole process, all its threads included. */
export function timed(command, folder) {
  const began = performance.now();
  // The shell's `times` reports the CPU time of its children; the command is passed as arguments, not as text.
  const script = '"$@" > stdout.txt 2> stderr.txt; status=$?; times; exit $status';
  const { status, stdout } = spawnSync('bash', ['-c', script, 'bash', ...command], {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
  });
  const wall = (performance.now() - began) / 1000;
  if (status !== 0) {
    throw new Error(
      `${command.join(' ')} failed:\n${readFileSync(join(folder, 'stderr.txt'), 'utf8').slice(-2000)}`,
    );
  }
  const children = [
    ...stdout
      .trim()
      .split('\n')
      .at(-1)
      .matchAll(/(\d+)m([\d.]+)s/g),
  ];
  return {
    wall,
    cpu: children.reduce((sum, [, minutes, seconds]) => sum + 60 * minutes + Number(seconds), 0),
  };
}

/** As `timed`, for a Node command, with its peak resident memory. */
export function timedNode([node, ...rest], folder) {
  const probe = `import { writeFileSync } from 'node:fs';
    process.on('exit', () => writeFileSync('memory.txt', String(process.resourceUsage().maxRSS)));`;
  const times = timed(
    [node, '--import', `data:text/javascript,${encodeURIComponent(probe)}`, ...rest],
    folder,
  );
  return { ...times, megabytes: Number(readFileSync(join(folder, 'memory.txt'), 'utf8')) / 1024 };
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
