// Textbook geometry for the formulas that tests hold the energy terms to. It shares no code with the engine.
export const position = ({ x, y, z }, atom) => [x[atom], y[atom], z[atom]];

const dot = (u, v) => u[0] * v[0] + u[1] * v[1] + u[2] * v[2];
const cross = (u, v) => [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
const arrow = ({ x, y, z }, from, to) => [x[to] - x[from], y[to] - y[from], z[to] - z[from]];
const between = (u, v) => (Math.atan2(Math.hypot(...cross(u, v)), dot(u, v)) * 180) / Math.PI;

export const cosine = (degrees) => Math.cos((degrees * Math.PI) / 180);

export function distance({ x, y, z }, a, b) {
  return Math.sqrt((x[a] - x[b]) ** 2 + (y[a] - y[b]) ** 2 + (z[a] - z[b]) ** 2);
}

/** At b, in degrees. */
export const angle = (at, a, b, c) => between(arrow(at, b, a), arrow(at, b, c));

/** The angle between the planes (a, b, c) and (b, c, d), in degrees: positive if clockwise seen from b. */
export function dihedral(at, a, b, c, d) {
  const first = cross(arrow(at, a, b), arrow(at, b, c));
  const size = between(first, cross(arrow(at, b, c), arrow(at, c, d)));
  return dot(first, arrow(at, c, d)) < 0 ? -size : size;
}

/** Each site of a system that has `behind` sites before it and `ahead` after it, with their backbone atoms. */
export function stretches(system, behind, ahead) {
  return system.spec.chains.flatMap(({ sites }) =>
    sites.flatMap((site, index) => {
      if (index < behind || index + ahead >= sites.length) return [];
      const atoms = sites.slice(index - behind, index + ahead + 1).map(({ id }) => system.atomOf(id));
      return [{ site, index, atoms }];
    }),
  );
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
