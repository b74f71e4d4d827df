import { InputError } from '@pomace/core';
import { quote, type SourceText } from '@pomace/formats';
import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, type Node, parseDocument } from 'yaml';
import { type Document, MAX_DEPTH, pathOf, type Step } from './document.ts';

/** The most values that aliases may add to those that are written out. */
const MAX_REPEATED = 1_000_000;
/** The parser takes several hundred bytes of memory for each character of a list of numbers. */
const MAX_LENGTH = 5_000_000;

type Child = readonly [step: Step, start: unknown, value: unknown];

function childrenOf(node: unknown): Child[] {
  if (isSeq(node)) return node.items.map((item, index) => [index, item, item]);
  if (!isMap(node)) return [];
  return node.items.map(({ key, value }) => [String(isScalar(key) ? key.source : key), key, value]);
}

/** Refuses repeated keys, and nesting or aliases that would exhaust the stack or the memory. */
function checkTree(
  root: unknown,
  error: (node: unknown, steps: Step[], problem: string) => InputError,
): void {
  /** The number of values under each anchor; infinite until it is complete. */
  const sizes = new Map<string, number>();
  let repeated = 0;
  const measure = (node: unknown, steps: Step[]): number => {
    if (isAlias(node)) {
      const size = sizes.get(node.source);
      if (size === undefined) throw error(node, steps, `No anchor &${node.source} comes before this alias.`);
      if ((repeated += size) <= MAX_REPEATED) return size;
      throw error(node, steps, `Aliases contain themselves, or repeat more than ${MAX_REPEATED} values.`);
    }
    if (steps.length > MAX_DEPTH)
      throw error(node, steps.slice(0, 1), `This is nested more than ${MAX_DEPTH} deep.`);
    const anchor = isNode(node) ? node.anchor : undefined;
    if (anchor) sizes.set(anchor, Infinity);
    const seen = new Set<Step>();
    let size = 1;
    for (const [step, start, value] of childrenOf(node)) {
      if (isMap(node) && !isScalar(start)) throw error(start, steps, 'A key must be plain text.');
      if (seen.has(step)) throw error(start, [...steps, step], `The key ${quote(`${step}`)} is given twice.`);
      seen.add(step);
      size += measure(value, [...steps, step]);
    }
    if (anchor) sizes.set(anchor, size);
    return size;
  };
  measure(root, []);
}

export function readYaml({ file, text }: SourceText): Document {
  if (text.length > MAX_LENGTH) {
    throw new InputError(`The file has more than ${MAX_LENGTH / 1e6} MB, which is the limit for YAML.`, {
      file,
      cure: 'Write the job in JSON, or put its system, wells and targets into .pol, .pot and .op files.',
    });
  }
  const lineCounter = new LineCounter();
  const options = {
    lineCounter,
    prettyErrors: false,
    uniqueKeys: false,
    merge: true,
    logLevel: 'error',
  } as const;
  const document = parseDocument(text, options);
  const lineAt = (offset = 0): number => Math.max(1, lineCounter.linePos(offset).line);
  const lineOfNode = (node: unknown): number => lineAt((node as Node | null)?.range?.[0]);

  const fault = document.errors.at(0) ?? document.warnings.at(0);
  if (fault) {
    const known: Record<string, string> = {
      MULTIPLE_DOCS: 'The file holds more than one document.',
      RESOURCE_EXHAUSTION: `This is nested more than ${MAX_DEPTH} deep.`,
    };
    const problem = known[fault.code] ?? `This is not valid YAML: ${fault.message}.`;
    throw new InputError(problem, { file, line: lineAt(fault.pos[0]) });
  }
  checkTree(document.contents, (node, steps, problem) => {
    return new InputError(problem, { file, line: lineOfNode(node), path: pathOf(steps) || undefined });
  });

  const lineOf = (steps: readonly Step[]): number => {
    let [start, node]: unknown[] = [document.contents, document.contents];
    for (const step of steps) {
      const child = childrenOf(isAlias(node) ? node.resolve(document) : node).find(([key]) => key === step);
      if (!child) break;
      [, start, node] = child;
    }
    return lineOfNode(start);
  };
  try {
    return { value: document.toJS({ maxAliasCount: -1 }), lineOf };
  } catch (error) {
    throw new InputError(`This is not valid YAML: ${(error as Error).message}.`, { file });
  }
}
