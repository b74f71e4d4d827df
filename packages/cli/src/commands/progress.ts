import type { Progress } from '@pomace/core';

/** In milliseconds. Plain lines come ever more seldom, so that the log of a week's run stays short. */
const REDRAW = 200;
const FIRST_LINE = 5000;
const LONGEST_SILENCE = 600_000;
const BAR_WIDTH = 24;

export interface Screen {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

export function formatDuration(seconds: number): string {
  if (!Number.isFinite(seconds)) return '?';
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  const [minutes, hours, days] = [60, 3600, 86_400].map((unit) => Math.floor(whole / unit));
  if (days > 0) return `${days} d ${hours % 24} h`;
  if (hours > 0) return `${hours} h ${minutes % 60} min`;
  return minutes > 0 ? `${minutes} min ${whole % 60} s` : `${whole} s`;
}

export function formatSpeed(stepsPerSecond: number): string {
  const [unit, prefix] = stepsPerSecond >= 1e6 ? [1e6, 'M'] : stepsPerSecond >= 1e3 ? [1e3, 'k'] : [1, ''];
  return `${Number((stepsPerSecond / unit).toPrecision(3))}${prefix} steps/s`;
}

/** A bar that redraws itself on a terminal, and occasional plain lines elsewhere. */
export class ProgressDisplay {
  private readonly screen: Screen;
  private readonly runs: number;
  private readonly terminal: boolean;
  private readonly began = performance.now();
  private due: number;
  private drawn = false;

  constructor(screen: Screen, runs: number) {
    this.screen = screen;
    this.runs = runs;
    this.terminal = screen.isTTY === true && process.env.TERM !== 'dumb';
    this.due = this.terminal ? REDRAW : FIRST_LINE;
  }

  show({ run, step, fraction, stepsPerSecond, secondsLeft }: Progress): void {
    const elapsed = performance.now() - this.began;
    if (elapsed < this.due) return;
    this.due = elapsed + (this.terminal ? REDRAW : Math.min(elapsed, LONGEST_SILENCE));
    const text = [
      `${Math.floor(100 * fraction)}%`.padStart(4),
      this.runs > 1 ? `run ${run}, step ${step}` : `step ${step}`,
      formatSpeed(stepsPerSecond),
      `${formatDuration(secondsLeft)} left`,
    ].join('  ');
    if (!this.terminal) return void this.screen.write(`${text}\n`);
    // A line that wraps could not be redrawn.
    const room = (this.screen.columns || 80) - 1;
    const width = Math.min(BAR_WIDTH, room - text.length - 3);
    const bar = width < 5 ? '' : `[${'#'.repeat(Math.floor(width * fraction)).padEnd(width, '-')}] `;
    this.screen.write(`\r${(bar + text).slice(0, room)}\x1b[K`);
    this.drawn = true;
  }

  /** Takes the bar away, before something else is printed. */
  clear(): void {
    if (this.drawn) this.screen.write('\r\x1b[K');
    this.drawn = false;
  }
}
