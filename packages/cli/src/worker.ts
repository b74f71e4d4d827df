import { Registry } from '@pomace/core/host';
import { serveShard } from '@pomace/runner';
import { preset } from './preset.ts';

serveShard(new Registry(preset));
