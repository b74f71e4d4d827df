import { isRecord, type Step } from './document.ts';

/**
 * A copy of the parts of a job that hold plugins, in which each `reference` that is the path of a `.pol` file has
 * been replaced by what `read` makes of it.
 */
export function includeReferences(
  value: unknown,
  steps: readonly Step[],
  read: (steps: readonly Step[], path: string) => unknown,
): unknown {
  // No job nests plugins as deep as this, but one made by a program may contain itself.
  if (steps.length > 16) return value;
  if (Array.isArray(value))
    return value.map((item: unknown, index) => includeReferences(item, [...steps, index], read));
  if (!isRecord(value) || ArrayBuffer.isView(value)) return value;
  const entries = Object.entries(value).map(([key, item]) => {
    const named =
      key === 'reference' && 'plugin' in value && typeof item === 'string' && /\.pol$/i.test(item);
    return [key, named ? read([...steps, key], item) : includeReferences(item, [...steps, key], read)];
  });
  return Object.fromEntries(entries);
}
