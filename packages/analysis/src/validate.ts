export function requirePositive(value: number, name: string): void {
  if (!(value > 0 && value < Infinity))
    throw new RangeError(`${name} must be positive and finite, not ${value}.`);
}

export function requireFinite(values: ArrayLike<number>, name: string): void {
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i]))
      throw new RangeError(`${name} must be finite, but entry ${i} is ${values[i]}.`);
  }
}

export function requireLength(values: ArrayLike<unknown>, length: number, name: string): void {
  if (values.length !== length)
    throw new RangeError(`${name} must have ${length} entries, not ${values.length}.`);
}
