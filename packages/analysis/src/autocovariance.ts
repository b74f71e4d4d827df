/** Up to this lag, direct sums cost less than the Fourier transforms that give every lag. */
const DIRECT_LAGS = 64;

/** The autocovariance of a series of mean zero, normalised by its length, as a function of the lag. */
export function autocovariance(centred: Float64Array): (lag: number) => number {
  const length = centred.length;
  let everyLag: Float64Array | undefined;
  return (lag) => {
    if (lag >= DIRECT_LAGS) return (everyLag ??= laggedProducts(centred))[lag] / length;
    let sum = 0;
    for (let i = lag; i < length; i++) sum += centred[i] * centred[i - lag];
    return sum / length;
  };
}

/** Σ x(i) x(i + lag) for every lag, by the Wiener-Khinchin theorem. Zero padding stops the series wrapping round. */
function laggedProducts(series: Float64Array): Float64Array {
  let size = 2;
  while (size < 2 * series.length) size *= 2;
  const real = new Float64Array(size);
  const imaginary = new Float64Array(size);
  real.set(series);
  fourierTransform(real, imaginary);
  for (let i = 0; i < size; i++) real[i] = (real[i] ** 2 + imaginary[i] ** 2) / size;
  // The power spectrum is real and even, so its forward transform is also its inverse.
  fourierTransform(real, imaginary.fill(0));
  return real;
}

/** Radix-2 Cooley-Tukey, in place. The length is a power of two. */
function fourierTransform(real: Float64Array, imaginary: Float64Array): void {
  const size = real.length;
  for (let i = 1, reversed = 0; i < size; i++) {
    let bit = size >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed ^= bit;
    if (i < reversed) {
      swap(real, i, reversed);
      swap(imaginary, i, reversed);
    }
  }
  for (let half = 1; half < size; half *= 2) {
    const stepCosine = Math.cos(Math.PI / half);
    const stepSine = -Math.sin(Math.PI / half);
    for (let start = 0; start < size; start += 2 * half) {
      let cosine = 1;
      let sine = 0;
      for (let low = start, high = start + half; low < start + half; low++, high++) {
        const turnedReal = cosine * real[high] - sine * imaginary[high];
        const turnedImaginary = cosine * imaginary[high] + sine * real[high];
        real[high] = real[low] - turnedReal;
        imaginary[high] = imaginary[low] - turnedImaginary;
        real[low] += turnedReal;
        imaginary[low] += turnedImaginary;
        const nextCosine = cosine * stepCosine - sine * stepSine;
        sine = cosine * stepSine + sine * stepCosine;
        cosine = nextCosine;
      }
    }
  }
}

function swap(values: Float64Array, i: number, j: number): void {
  const kept = values[i];
  values[i] = values[j];
  values[j] = kept;
}
