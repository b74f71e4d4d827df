/** A key of an object, or an index of a list. */
export type Step = string | number;

/** How deep objects and lists may be nested. */
export const MAX_DEPTH = 64;

/** A parsed file that can tell where its parts stand. */
export interface Document {
  readonly value: unknown;
  /** The line of what is at a path, or of the nearest thing around it that exists. */
  lineOf(steps: readonly Step[]): number;
}

/** The steps of a path such as `moves[1].width`. */
export function stepsOf(path: string): Step[] {
  return (path.match(/[^.[\]]+/g) ?? []).map((step) => (/^\d+$/.test(step) ? Number(step) : step));
}

export function pathOf(steps: readonly Step[]): string {
  const parts = steps.map((step, at) =>
    typeof step === 'number' ? `[${step}]` : at > 0 ? `.${step}` : step,
  );
  return parts.join('');
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
