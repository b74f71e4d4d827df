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

/** Harmonic oscillators with `modes` quadratic terms: <E> = modes T / 2, Cv = modes / 2, ln Z = (modes / 2) ln T. */
export function oscillators(modes: number) {
  /** Each mode keeps the fraction `memory` of its amplitude, which leaves the Boltzmann distribution in place. */
  const relax = (random: Generator, amplitudes: number[], temperature: number, memory: number) => {
    const kick = Math.sqrt((1 - memory ** 2) * temperature);
    let energy = 0;
    for (let i = 0; i < modes; i++)
      energy += (amplitudes[i] = memory * amplitudes[i] + kick * random.gaussian()) ** 2 / 2;
    return energy;
  };
  const start = (random: Generator, temperature: number) =>
    Array.from({ length: modes }, () => Math.sqrt(temperature) * random.gaussian());

  return {
    exact(temperature: number, reference: number) {
      const meanEnergy = (modes * temperature) / 2;
      const freeEnergy = -meanEnergy * Math.log(temperature / reference);
      const energyDeviation = temperature * Math.sqrt(modes / 2);
      const entropy = (meanEnergy - freeEnergy) / temperature;
      return { meanEnergy, energyDeviation, heatCapacity: modes / 2, freeEnergy, entropy };
    },
    canonical(random: Generator, temperature: number, length: number, memory = 0) {
      const amplitudes = start(random, temperature);
      return {
        temperature,
        energies: new Float64Array(length).map(() => relax(random, amplitudes, temperature, memory)),
      };
    },
    parallelTempering(random: Generator, ladder: number[], length: number, memory: number) {
      const walkers = ladder.map((temperature) => start(random, temperature));
      const lanes = ladder.map((temperature) => ({ temperature, energies: new Float64Array(length) }));
      for (let row = 0; row < length; row++) {
        lanes.forEach((lane, k) => (lane.energies[row] = relax(random, walkers[k], ladder[k], memory)));
        for (let k = row % 2; k + 1 < ladder.length; k += 2) {
          const exponent =
            (1 / ladder[k] - 1 / ladder[k + 1]) * (lanes[k].energies[row] - lanes[k + 1].energies[row]);
          if (random.uniform() < Math.exp(exponent))
            [walkers[k], walkers[k + 1]] = [walkers[k + 1], walkers[k]];
        }
      }
      return lanes;
    },
    simulatedTempering(random: Generator, ladder: number[], length: number, memory: number) {
      let k = Math.floor(random.uniform() * ladder.length);
      const amplitudes = start(random, ladder[k]);
      const series = { temperature: new Float64Array(length), energies: new Float64Array(length) };
      for (let row = 0; row < length; row++) {
        const energy = (series.energies[row] = relax(random, amplitudes, ladder[k], memory));
        series.temperature[row] = ladder[k];
        const next = k + (random.uniform() < 0.5 ? 1 : -1);
        if (next < 0 || next === ladder.length) continue;
        const exponent =
          (1 / ladder[k] - 1 / ladder[next]) * energy - (modes / 2) * Math.log(ladder[next] / ladder[k]);
        if (random.uniform() < Math.exp(exponent)) k = next;
      }
      return series;
    },
  };
}

/** Bins a series at multiples of `width`. */
export function histogramOf(
  { temperature, energies }: { temperature: number; energies: Float64Array },
  width: number,
) {
  const bins = new Map<number, number>();
  for (const energy of energies) {
    const centre = Math.round(energy / width) * width;
    bins.set(centre, (bins.get(centre) ?? 0) + 1);
  }
  return { temperature, energies: [...bins.keys()], counts: [...bins.values()] };
}
