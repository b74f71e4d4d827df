import type { Precision, Progress, ResolvedJob } from '@pomace/core';
import { withError } from '@pomace/runner';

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

type Limits = Pick<ResolvedJob, 'steps' | 'until' | 'fit'>;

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

/** The quantity of `until` that is furthest from its aim. */
function furthest(precision: readonly Precision[]): Precision | undefined {
  const shortfall = ({ error, wanted }: Precision): number => (error >= 0 ? error / wanted : Infinity);
  return precision.toSorted((one, other) => shortfall(other) - shortfall(one)).at(0);
}

function formatPrecision({ name, value, error, wanted }: Precision): string {
  return `${name} ${withError({ mean: value, standardError: error })} (aim ${Number(wanted.toPrecision(2))})`;
}

/** A bar that redraws itself on a terminal, and occasional plain lines elsewhere. */
export class ProgressDisplay {
  private readonly screen: Screen;
  private readonly runs: number;
  private readonly terminal: boolean;
  private readonly limits: Limits | undefined;
  /** When the first step was reported, which is after any warm-up. */
  private began: number | undefined;
  /** The latest error that `until` has found, and when. */
  private look: { run: number; step: number; error: number } | undefined;
  private due: number;
  private drawn = false;

  constructor(screen: Screen, runs: number, limits?: Limits) {
    this.limits = limits;
    this.screen = screen;
    this.runs = runs;
    this.terminal = screen.isTTY === true && process.env.TERM !== 'dumb';
    this.due = this.terminal ? REDRAW : FIRST_LINE;
  }

  show(progress: Progress): void {
    const { run, step, stepsPerSecond, precision = [] } = progress;
    const worst = furthest(precision);
    if (worst && !(this.look?.run === run && Object.is(this.look.error, worst.error)))
      this.look = { run, step, error: worst.error };
    const elapsed = performance.now() - (this.began ??= performance.now());
    if (elapsed < this.due) return;
    this.due = elapsed + (this.terminal ? REDRAW : Math.min(elapsed, LONGEST_SILENCE));
    const { fraction, left } = this.outlook(progress, worst);
    const percentage = `${Math.floor(100 * fraction)}%`.padStart(4);
    const details = [
      this.runs > 1 ? `run ${run}, step ${step}` : `step ${step}`,
      formatSpeed(stepsPerSecond),
    ];
    const prospects = [left, ...(worst ? [formatPrecision(worst)] : [])];
    const line = (): string => [percentage, ...details, ...prospects].join('  ');
    if (!this.terminal) return void this.screen.write(`${line()}\n`);
    // A line that wraps could not be redrawn.
    const room = (this.screen.columns || 80) - 1;
    while (worst && details.length > 0 && line().length > room) details.pop();
    const text = line();
    const width = Math.min(BAR_WIDTH, room - text.length - 3);
    const bar = width < 5 ? '' : `[${'#'.repeat(Math.floor(width * fraction)).padEnd(width, '-')}] `;
    this.screen.write(`\r${(bar + text).slice(0, room)}\x1b[K`);
    this.drawn = true;
  }

  /** Under `until`, the cap is only a bound. An error falls as 1/√steps, which says when it will reach its aim. */
  private outlook(progress: Progress, worst: Precision | undefined): { fraction: number; left: string } {
    const { run, step, fraction, secondsLeft } = progress;
    const { limits, look, runs } = this;
    const atCap = `${formatDuration(secondsLeft)} left`;
    // A fit ends when it has converged, which is usually long before its last round.
    if (!limits?.until) return { fraction, left: limits?.fit ? `at most ${atCap}` : atCap };
    const foreseen = worst && look ? look.step * (worst.error / worst.wanted) ** 2 : NaN;
    const needed = Math.max(foreseen, limits.until.minimumSteps ?? 0);
    // A run that is precise enough and goes on is waiting for a diagnostic to clear, which cannot be foreseen.
    if (!(needed > step && needed < limits.steps)) return { fraction, left: `at most ${atCap}` };
    const share = ((runs - run) * needed - step) / ((runs - run) * limits.steps - step);
    return {
      fraction: (run + step / needed) / runs,
      left: `about ${formatDuration(share * secondsLeft)} left`,
    };
  }

  /** Takes the bar away, before something else is printed. */
  clear(): void {
    if (this.drawn) this.screen.write('\r\x1b[K');
    this.drawn = false;
  }
}
