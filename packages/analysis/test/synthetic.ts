/** Seeded uniform and Gaussian numbers (sfc32), since this package depends on no other. */
export function generator(seed: number) {
  let [a, b, c, d] = [0x9e3779b9, 0x243f6a88, 0xb7e15162, seed];
  const uniform = () => {
    const t = (((a + b) | 0) + d) | 0;
    d = (d + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + t) | 0;
    return ((t >>> 0) + 0.5) / 2 ** 32;
  };
  for (let i = 0; i < 20; i++) uniform();
  const gaussian = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, gaussian };
}
export type Generator = ReturnType<typeof generator>;

/** A stationary Gaussian series of variance 1 whose statistical inefficiency is (1 + memory) / (1 - memory). */
export function autoregressive(random: Generator, length: number, memory: number) {
  let x = random.gaussian();
  const kick = Math.sqrt(1 - memory ** 2);
  return new Float64Array(length).map(() => (x = memory * x + kick * random.gaussian()));
}

/** Independent two-level units, each of energy 0 or -1: g(-n) is a binomial coefficient. */
export function twoLevelSystem(units: number) {
  const logDensity = [0];
  for (let n = 1; n <= units; n++) logDensity.push(logDensity[n - 1] + Math.log((units - n + 1) / n));
  const occupation = (temperature: number) => 1 / (1 + Math.exp(-1 / temperature));
  const logPartitionFunction = (temperature: number) => units * Math.log(1 + Math.exp(1 / temperature));
  return {
    logDensity,
    occupation,
    logPartitionFunction,
    meanEnergy: (temperature: number) => -units * occupation(temperature),
    heatCapacity: (temperature: number) =>
      (units * occupation(temperature) * (1 - occupation(temperature))) / temperature ** 2,
    /** The histogram that `samples` samples give on average. */
    histogram: (temperature: number, samples: number) => ({
      temperature,
      energies: logDensity.map((_, n) => -n),
      counts: logDensity.map(
        (logG, n) => samples * Math.exp(logG + n / temperature - logPartitionFunction(temperature)),
      ),
    }),
  };
}
