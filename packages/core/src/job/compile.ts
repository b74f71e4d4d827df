// Turns schemas into validators, with ajv. That takes a good part of the start-up, so code for the built-in schemas can be
// generated ahead of time.
import { Ajv, type Options, type ValidateFunction } from 'ajv';
import ucs2length from 'ajv/dist/runtime/ucs2length.js';
import type { JsonSchema } from '../plugins/options.ts';

/** By the JSON of a schema, the CommonJS module that ajv generates for it with `AJV_OPTIONS`. */
export type Precompiled = Readonly<Record<string, string>>;

// Checking the schemas themselves and optimising their code would take longer than the rest of the start-up.
export const AJV_OPTIONS: Options = {
  useDefaults: true,
  messages: false,
  strict: false,
  strictNumbers: true,
  meta: false,
  validateSchema: false,
  addUsedSchema: false,
  logger: false,
  code: { optimize: false },
};

/** What generated code requires. A bundler may or may not have taken the helper out of its module. */
const RUNTIME: Record<string, unknown> = {
  'ajv/dist/runtime/ucs2length': typeof ucs2length === 'function' ? { default: ucs2length } : ucs2length,
};

let precompiled: Precompiled = {};

/** Offers code to use in place of compiling. It is found by the whole text of its schema, so it cannot be stale. */
export function usePrecompiled(table: Precompiled): void {
  precompiled = table;
}

function load(code: string): ValidateFunction {
  const module = { exports: undefined as unknown };
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- ajv runs the code that it generates in the same way.
  const run = new Function('module', 'require', code) as (...args: unknown[]) => void;
  run(module, (name: string) => RUNTIME[name]);
  return module.exports as ValidateFunction;
}

function compiler(options: Options): (schema: JsonSchema) => ValidateFunction {
  const validators = new Map<string, ValidateFunction>();
  let ajv: Ajv | undefined;
  return (schema) => {
    const key = JSON.stringify(schema);
    let validate = validators.get(key);
    if (!validate && options === AJV_OPTIONS && key in precompiled) validate = load(precompiled[key]);
    validators.set(key, (validate ??= (ajv ??= new Ajv(options)).compile(schema)));
    return validate;
  };
}

/** A validator that fills in defaults and gives a verdict. */
export const judge = compiler(AJV_OPTIONS);
/** One whose errors say enough to be explained. */
export const diagnose = compiler({ ...AJV_OPTIONS, messages: true, verbose: true });
