import type { Json } from '@pomace/core';
import type { Layout } from '@pomace/core/host';
import { oneLine } from './folder/tables.ts';

const LONGEST_VALUE = 24;

/** One thing in which the potentials of the lanes differ. */
export interface StateColumn {
  /** As in "restraint.centre" or "square-well.scale". */
  readonly name: string;
  /** By lane; null where a lane leaves the option as the job has it. */
  readonly values: readonly Json[];
}

/** Empty if all lanes have the potential of the job. */
export function stateColumns({ potentials }: Pick<Layout, 'potentials'>): StateColumn[] {
  const columns = new Map<string, { name: string; values: Json[] }>();
  potentials?.lanes.forEach(({ changes }, lane) => {
    const valuesOf = (term: number, option: string, unchanged: Json): Json[] => {
      const key = JSON.stringify([term, option, unchanged]);
      const name = `${potentials.names[term]}.${option}`;
      if (!columns.has(key)) columns.set(key, { name, values: potentials.lanes.map(() => unchanged) });
      return columns.get(key)?.values ?? [];
    };
    for (const { term, options = {}, scale } of changes) {
      for (const [option, value] of Object.entries(options)) valuesOf(term, option, null)[lane] = value;
      if (scale === undefined) continue;
      const scales = valuesOf(term, 'scale', 1);
      scales[lane] = scale * Number(scales[lane]);
    }
  });
  return [...columns.values()];
}

/** A value of a state in a table for people. */
export function stateValue(value: Json): string {
  const text = value === null ? '-' : oneLine(JSON.stringify(value));
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE - 3)}...` : text;
}
