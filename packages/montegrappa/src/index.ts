export type { SourceText } from '@pomace/formats';
