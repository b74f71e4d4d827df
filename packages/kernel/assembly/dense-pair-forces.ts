// The gradient of one pair potential over a list of pairs. A point, and its gradient, lie in 32 bytes as x, y, z and 0.

/**
 * Adds the gradient of the `count` pairs at `pairs`. The table starts with the f64 number of rows for a unit of squared
 * distance, and that of all rows. From byte 32, each row has the four coefficients of a cubic in the place within it,
 * which gives the derivative over the distance. Pairs that meet a row of NaN move to the front of the list, and their
 * number is returned.
 */
export function addPairGradients(pairs: usize, count: i32, table: usize, points: usize, out: usize): i32 {
  const density = load<f64>(table);
  const rows = load<f64>(table, 8);
  let left = pairs;
  for (let item = pairs, end = pairs + 8 * count; item < end; item += 8) {
    const a = (<usize>load<i32>(item)) << 5;
    const b = (<usize>load<i32>(item, 4)) << 5;
    const xy = f64x2.sub(v128.load(points + a), v128.load(points + b));
    const z = load<f64>(points + a, 16) - load<f64>(points + b, 16);
    const squares = f64x2.mul(xy, xy);
    const place = density * (f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1) + z * z);
    if (!(place < rows)) continue;
    const whole = floor(place);
    const t = place - whole;
    // Adding 2⁵² leaves the integer in the low bits, without the checks of a conversion.
    const row = table + ((<usize>(<i32>reinterpret<i64>(whole + 4503599627370496.0))) << 5);
    const factor =
      load<f64>(row, 32) + t * (load<f64>(row, 40) + t * (load<f64>(row, 48) + t * load<f64>(row, 56)));
    if (isNaN(factor)) {
      store<i64>(left, load<i64>(item));
      left += 8;
      continue;
    }
    const pull = f64x2.mul(xy, f64x2.splat(factor));
    v128.store(out + a, f64x2.add(v128.load(out + a), pull));
    v128.store(out + b, f64x2.sub(v128.load(out + b), pull));
    store<f64>(out + a, load<f64>(out + a, 16) + factor * z, 16);
    store<f64>(out + b, load<f64>(out + b, 16) - factor * z, 16);
  }
  return <i32>((left - pairs) >> 3);
}
