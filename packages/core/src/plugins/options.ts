import type { Static, TArray, TObject, TOptional, TSchema } from 'typebox';
import type { Configured, PluginKind } from './define.ts';

export type Json =
  null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json | undefined };

/** Marks, for the type checker only, a schema that has a default. */
export interface Defaulted {
  readonly '~defaulted': true;
}

type Omissible<Properties> = {
  [Key in keyof Properties]: Properties[Key] extends Defaulted | TOptional ? Key : never;
}[keyof Properties];

/** What a user may write for a schema: options that have a default may be left out. */
export type OptionsInput<Schema> =
  Schema extends TObject<infer Properties>
    ? {
        readonly [Key in Exclude<keyof Properties, Omissible<Properties>>]: OptionsInput<Properties[Key]>;
      } & {
        readonly [Key in Omissible<Properties>]?: OptionsInput<Properties[Key]>;
      }
    : Schema extends TArray<infer Item>
      ? readonly OptionsInput<Item>[]
      : Schema extends { readonly '~plugin': infer Kind extends PluginKind }
        ? Configured<Kind>
        : Schema extends TSchema
          ? Readonly<Static<Schema>>
          : never;

/** Gives a schema a default, and tells the type checker that users may leave the option out. */
export function withDefault<Schema extends TSchema>(
  schema: Schema,
  value: NoInfer<OptionsInput<Schema>>,
): Schema & Defaulted {
  // TypeBox keeps its own marks in properties that a spread would lose.
  const copy = Object.defineProperties({}, Object.getOwnPropertyDescriptors(schema));
  return Object.assign(copy, { default: value }) as unknown as Schema & Defaulted;
}

export type JsonSchema = Record<string, unknown>;

/** Plain JSON Schema in which unknown keys are errors and options with a default are not required. */
export function strictSchema(schema: TSchema): JsonSchema {
  const tighten = (node: JsonSchema): JsonSchema => {
    const properties = node.properties as Record<string, JsonSchema> | undefined;
    if (node.type === 'object' && properties) {
      node.additionalProperties ??= false;
      node.required = ((node.required ?? []) as string[]).filter((key) => !('default' in properties[key]));
      Object.values(properties).forEach(tighten);
    }
    const children = [node.items, node.anyOf, node.oneOf, Object.values(node.patternProperties ?? {})].flat();
    for (const child of children) if (child && typeof child === 'object') tighten(child as JsonSchema);
    return node;
  };
  return tighten(JSON.parse(JSON.stringify(schema)) as JsonSchema);
}
