export type { Freedom } from './direct/freedom.ts';
export type { Space } from './direct/ideal.ts';
export { type DirectOptions, type DirectSample, sampleDirectly } from './direct/sample.ts';
export { type SystemOptions, systems } from './systems.ts';
