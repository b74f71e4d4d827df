import type { Step } from './document.ts';

type Reader = (steps: readonly Step[], path: string) => unknown;

/** `steps` leads to the value. It grows and shrinks on the way, since a job may hold a million wells. */
function visit(value: unknown, steps: Step[], read: Reader): unknown {
  // No job nests plugins as deep as this, but one made by a program may contain itself.
  if (steps.length > 16 || typeof value !== 'object' || value === null || ArrayBuffer.isView(value))
    return value;
  const parts = value as Record<Step, unknown>;
  let copy: Record<Step, unknown> | undefined;
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const item = parts[key];
    const named =
      key === 'reference' && 'plugin' in value && typeof item === 'string' && /\.pol$/i.test(item);
    if (!named && typeof item !== 'object') continue;
    steps.push(key);
    const replaced = named ? read([...steps], item) : visit(item, steps, read);
    steps.pop();
    if (replaced === item) continue;
    copy ??= Array.isArray(value) ? ([...(value as unknown[])] as object as typeof parts) : { ...parts };
    copy[key] = replaced;
  }
  return copy ?? value;
}

/**
 * A part of a job that holds plugins, with each `reference` that is the path of a `.pol` file replaced by what `read`
 * makes of it. What leads to a replacement is copied, and the rest is shared.
 */
export function includeReferences(value: unknown, steps: readonly Step[], read: Reader): unknown {
  return visit(value, [...steps], read);
}
