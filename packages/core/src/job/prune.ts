import type { JsonSchema } from '../plugins/options.ts';

function isSchema(value: unknown): value is JsonSchema {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function hasKeys({ properties, allOf, items }: JsonSchema): boolean {
  return properties !== undefined || allOf !== undefined || (isSchema(items) && hasKeys(items));
}

function prunedProperty(schema: JsonSchema, key: string, objects: readonly JsonSchema[]): JsonSchema {
  const filled = schema.default !== undefined;
  if (!filled && objects.every((object) => object[key] === undefined)) {
    return { description: schema.description };
  }
  if (!hasKeys(schema)) return schema;
  return pruned(
    schema,
    objects.map((object) => (object[key] === undefined ? schema.default : object[key])),
  );
}

/**
 * A schema that judges these values as the given one does, without the rules for keys that none of them has.
 * Compiling is the largest part of the start-up, and a job uses few of the keys that it could.
 */
export function pruned(schema: JsonSchema, values: readonly unknown[]): JsonSchema {
  const { properties, items, allOf, then } = schema;
  const result = { ...schema };
  if (isSchema(properties)) {
    const objects = values.filter(isSchema);
    const entries = Object.entries(properties).map(([key, property]) => [
      key,
      isSchema(property) ? prunedProperty(property, key, objects) : property,
    ]);
    result.properties = Object.fromEntries(entries);
  }
  if (isSchema(items) && hasKeys(items)) result.items = pruned(items, values.filter(Array.isArray).flat());
  if (Array.isArray(allOf)) result.allOf = allOf.map((part: JsonSchema) => pruned(part, values));
  if (isSchema(then)) result.then = pruned(then, values);
  return result;
}
