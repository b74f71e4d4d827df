import { InputError } from '@pomace/core';
import type { Block, Finding } from '@pomace/report';
import { clipped, note } from './words.ts';

/** With fewer independent samples, an error is itself unreliable. The summary of a run has the same limit. */
export const FEW_SAMPLES = 30;

const MOST_FINDINGS = 60;

/** By their headings, in the order in which they are shown, with the words of the run and of `thermo` for them. */
const TOPICS = {
  'Part of the folder is unreadable': undefined,
  'No averages': /none of its samples count/,
  'Energy drift': /seems still to drift/,
  'Too few independent samples':
    /^Fewer than \d+ independent samples at|was measured on about \d+ independent frames/,
  'No round trips': /^No walker made a round trip|^Round trips of the ladder: only 0\./,
  'Few round trips': /^Round trips of the ladder: only|production made \d+ round trips/,
  'Poor overlap': /barely overlap/,
  'Rare exchanges': /of the exchanges were accepted/,
  'Temperatures disagree': /disagrees with the combined result/,
  'Constant energy': /^The energy (was constant|never changed) at/,
  'Drift in the bookkeeping of energy': /from its fresh total/,
  Overfitting: /^The held-out restraints have a chi²/,
  'Measurements not met': /^The (sample never reached|fitted potential misses)/,
  'From the run': undefined,
};

export type Topic = keyof typeof TOPICS;

const ORDER = Object.keys(TOPICS) as Topic[];

/** What the parts of a report find wrong, and right. */
export class Checks {
  private readonly found: (Finding & { heading: Topic })[] = [];
  private readonly clear = new Map<Topic, string>();

  warn(heading: Topic, text: string): void {
    this.found.push({ heading, text: clipped(text, 1200) });
  }

  pass(topic: Topic, text: string): void {
    this.clear.set(topic, text);
  }

  /** Adds the warnings of another source, but for those on a topic that is covered already or to be left out. */
  relay(warnings: readonly string[], ignored: readonly Topic[] = []): void {
    const covered = new Set([...ignored, ...this.found.map(({ heading }) => heading)]);
    if (covered.has('No round trips')) covered.add('Few round trips');
    for (const text of warnings) {
      const topic = ORDER.find((each) => TOPICS[each]?.test(text));
      if (!topic || !covered.has(topic)) this.warn(topic ?? 'From the run', text);
    }
  }

  /** A damaged file costs only the part of the report that needs it. */
  attempt<Result>(read: () => Result): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.warn('Part of the folder is unreadable', error.message);
      return undefined;
    }
  }

  blocks(make: () => Block[]): Block[] {
    return this.attempt(make) ?? [note('A file that this part needs is unreadable: see the warnings.')];
  }

  findings(): Finding[] {
    const sorted = this.found.toSorted(
      (first, second) => ORDER.indexOf(first.heading) - ORDER.indexOf(second.heading),
    );
    const more = sorted.length - MOST_FINDINGS;
    const rest = more > 0 ? [{ heading: 'More', text: `${more} further warnings are not shown.` }] : [];
    return [...sorted.slice(0, MOST_FINDINGS), ...rest];
  }

  passed(): string[] {
    const doubted = new Set(this.found.map(({ heading }) => heading));
    // A stuck run, or a small sample, would pass these whatever the truth.
    if (doubted.has('Constant energy')) doubted.add('Too few independent samples');
    if (doubted.has('Too few independent samples')) doubted.add('Energy drift').add('Overfitting');
    return [...this.clear].filter(([topic]) => !doubted.has(topic)).map(([, text]) => text);
  }
}
