import fc from 'fast-check';
// Tests compare the command in this process with the command in one of its own.
import '../../packages/cli/src/same-powers.ts';

// Properties are repeatable. Set POMACE_TEST_SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.POMACE_TEST_SEED ?? 20261221) });
