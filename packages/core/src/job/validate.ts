import type { ErrorObject } from 'ajv';
import { InputError } from '../errors.ts';
import type { JsonSchema } from '../plugins/options.ts';
import { nearestWord } from '../spelling.ts';
import { diagnose, judge } from './compile.ts';

const MAX_DEPTH = 64;

/** A copy as JSON would make it, except that it keeps what JSON cannot hold for the schema to refuse. */
function plainCopy(value: unknown, depth = 0): unknown {
  if (value === 0) return 0;
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH)
    throw new InputError(`The job is nested more than ${MAX_DEPTH} deep, or contains itself.`);
  // A large job has a million small arrays and objects, and a spread copies each with no room to spare.
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && Symbol.iterator in value)) {
    const items = [...(value as Iterable<unknown>)];
    for (let at = 0; at < items.length; at++) {
      if (typeof items[at] === 'object' || items[at] === 0) items[at] = plainCopy(items[at], depth + 1);
    }
    return items;
  }
  const copy: Record<string, unknown> = { ...value };
  for (const key of Object.keys(copy)) {
    if (copy[key] === undefined) delete copy[key];
    else copy[key] = plainCopy(copy[key], depth + 1);
  }
  return copy;
}

function pathOf(root: string, pointer: string): string | undefined {
  const steps = pointer.split('/').slice(1);
  const path = root + steps.map((step) => (/^\d+$/.test(step) ? `[${step}]` : `.${step}`)).join('');
  return path.replace(/^\./, '') || undefined;
}

function show(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? typeof value);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

function explain(errors: readonly ErrorObject[], root: string): InputError {
  // Of the alternatives of a union, the one that the value got furthest into is the one that was meant.
  const rank = (error: ErrorObject): number =>
    2 * error.instancePath.split('/').length + +(error.keyword !== 'type');
  const telling = errors.filter(({ keyword }) => !['anyOf', 'oneOf', 'if'].includes(keyword));
  const error = telling.reduce(
    (best, next) => (rank(next) > rank(best) ? next : best),
    telling[0] ?? errors[0],
  );
  const parent = error.parentSchema as { properties?: Record<string, JsonSchema>; description?: string };
  const path = pathOf(root, error.instancePath);
  const params = error.params as Record<string, unknown>;
  const keys = Object.keys(parent.properties ?? {});

  if (error.keyword === 'required' || error.keyword === 'additionalProperties') {
    // A misspelt key is the usual reason for a missing one.
    const unknown = keys.length > 0 && Object.keys(error.data as object).find((key) => !keys.includes(key));
    const closed = (parent as JsonSchema).additionalProperties === false;
    if (error.keyword === 'additionalProperties' || (unknown && closed)) {
      const key = (unknown || params.additionalProperty) as string;
      const cure = keys.length
        ? `Did you mean "${nearestWord(key, keys)}"? The keys are: ${keys.join(', ')}.`
        : undefined;
      return new InputError(`Unknown key ${show(key)}.`, {
        path: pathOf(root, `${error.instancePath}/${key}`),
        cure,
      });
    }
    const missing = params.missingProperty as string;
    const meaning = parent.properties?.[missing]?.description as string | undefined;
    return new InputError(`The key "${missing}" is missing.`, {
      path,
      cure: meaning && `Add it. ${meaning}`,
    });
  }
  const choices = telling
    .filter(
      ({ keyword, instancePath }) =>
        ['const', 'enum'].includes(keyword) && instancePath === error.instancePath,
    )
    .flatMap(({ schema }) => schema);
  const rule = choices.length ? `must be ${choices.map(show).join(' or ')}` : error.message;
  return new InputError(`The value ${rule}, but is ${show(error.data)}.`, { path, cure: parent.description });
}

/** A copy of `value` with the defaults filled in, or an error that names the place of the fault under `root`. */
export function validated<Result>(schema: JsonSchema, value: unknown, root = ''): Result {
  const copy = plainCopy(value);
  if (judge(schema)(copy)) return copy as Result;
  const validate = diagnose(schema);
  validate(plainCopy(value));
  throw explain(validate.errors ?? [], root);
}
