import fc from 'fast-check';

// Properties are repeatable. Set POMACE_TEST_SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.POMACE_TEST_SEED ?? 20261221) });
