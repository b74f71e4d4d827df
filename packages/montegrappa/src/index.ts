export type { SourceText } from '@pomace/formats';
export { type MhistogramInput, type MhistogramSource, readMhistogram } from './mhistogram.ts';
