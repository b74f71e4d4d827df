import type { EnergyTerm, Gradient } from '../plugins/energy-term.ts';
import { type Tabulated, tablesOf } from '../terms/tabulated.ts';

/** Adds `factor` times a term's gradient. */
function scaledGradient(term: EnergyTerm, factor: number): EnergyTerm['gradient'] {
  let own: Gradient | undefined;
  return (conformation, out) => {
    own ??= { x: out.x.slice(), y: out.y.slice(), z: out.z.slice() };
    for (const column of [own.x, own.y, own.z]) column.fill(0);
    term.gradient?.(conformation, own);
    for (let atom = 0; atom < own.x.length; atom++) {
      out.x[atom] += factor * own.x[atom];
      out.y[atom] += factor * own.y[atom];
      out.z[atom] += factor * own.z[atom];
    }
  };
}

/** A term times a factor of 0 or more, for a sampler. What the term forbids stays forbidden. */
export function scaledTerm(term: EnergyTerm, factor: number): EnergyTerm & Tabulated {
  const times = (energy: number): number => (energy === Infinity ? energy : factor * energy);
  const { hardCores, quadratic } = term;
  const delta = term.delta?.bind(term);
  return {
    ...tablesOf(term),
    total: (conformation) => times(term.total(conformation)),
    delta: delta && ((change) => times(delta(change))),
    accept: term.accept?.bind(term),
    reset: term.reset?.bind(term),
    explain: term.explain?.bind(term),
    gradient: term.gradient && scaledGradient(term, factor),
    quadratic:
      quadratic && factor > 0 ? { matrix: () => quadratic.matrix().map((each) => factor * each) } : undefined,
    hardCores: hardCores && {
      total(conformation) {
        const { energy, overlaps } = hardCores.total(conformation);
        return { energy: times(energy), overlaps };
      },
      delta(change) {
        const { energy, overlaps } = hardCores.delta(change);
        return { energy: times(energy), overlaps };
      },
    },
  };
}
