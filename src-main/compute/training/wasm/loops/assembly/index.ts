// Loops that work in place, in the memory of TensorFlow.js. Arguments are addresses and counts of four-byte numbers.

function addInto(to: usize, from: usize, count: u32): void {
  const bytes = count << 2
  let at: u32 = 0
  for (; at + 16 <= bytes; at += 16) v128.store(to + at, f32x4.add(v128.load(to + at), v128.load(from + at)))
  for (; at < bytes; at += 4) store<f32>(to + at, load<f32>(to + at) + load<f32>(from + at))
}

/** Terms added in single precision before their sum joins the total. One long sum would lose digits. */
const RUN: u32 = 128

function sumOfRow(x: usize, count: u32): f32 {
  const end = x + (count << 2)
  let total: f64 = 0
  for (; end - x >= RUN * 4; x += RUN * 4) {
    let sums = f32x4.splat(0)
    for (let at: u32 = 0; at < RUN * 4; at += 16) sums = f32x4.add(sums, v128.load(x + at))
    total += <f64>f32x4.extract_lane(sums, 0) + f32x4.extract_lane(sums, 1)
    total += <f64>f32x4.extract_lane(sums, 2) + f32x4.extract_lane(sums, 3)
  }
  for (; x < end; x += 4) total += load<f32>(x)
  return <f32>total
}

/** Sums [outer, count, inner] over its middle axis. `scratch` has room for `inner` numbers. */
export function sumMiddle(x: usize, sums: usize, scratch: usize, outer: u32, count: u32, inner: u32): void {
  const bytes = inner << 2
  memory.fill(sums, 0, outer * bytes)
  for (let block: u32 = 0; block < outer; block++, sums += bytes, x += count * bytes) {
    if (inner == 1) store<f32>(sums, sumOfRow(x, count))
    else
      for (let first: u32 = 0; first < count; first += RUN) {
        memory.fill(scratch, 0, bytes)
        for (let row = first; row < min(count, first + RUN); row++) addInto(scratch, x + row * bytes, inner)
        addInto(sums, scratch, inner)
      }
  }
}

/** Adds each row to the sum that its segment names. Other segments, such as −1, are dropped. */
export function sumSegments(x: usize, segments: usize, sums: usize, rows: u32, width: u32, count: u32): void {
  memory.fill(sums, 0, (count * width) << 2)
  for (let row: u32 = 0; row < rows; row++) {
    const segment = load<u32>(segments + (row << 2))
    if (segment < count) addInto(sums + ((segment * width) << 2), x + ((row * width) << 2), width)
  }
}

export function reluGradient(dy: usize, y: usize, dx: usize, count: u32): void {
  const bytes = count << 2
  let at: u32 = 0
  for (; at + 16 <= bytes; at += 16)
    v128.store(dx + at, v128.and(v128.load(dy + at), f32x4.gt(v128.load(y + at), f32x4.splat(0))))
  for (; at < bytes; at += 4) store<f32>(dx + at, load<f32>(y + at) > 0 ? load<f32>(dy + at) : 0)
}

/**
 * Adds the gradient of one pooled pixel to the first pixel of its window that holds the maximum, channel by channel.
 * The window starts at `x` and `dx`, and `line` is the bytes from one of its rows to the next.
 */
export function poolGradient(
  x: usize,
  dx: usize,
  y: usize,
  dy: usize,
  rows: u32,
  columns: u32,
  line: u32,
  channels: u32,
): void {
  const pixel = channels << 2
  let channel: u32 = 0
  for (; channel + 16 <= pixel; channel += 16) {
    const largest = v128.load(y + channel)
    let unspent = v128.load(dy + channel)
    for (let row: u32 = 0; row < rows; row++)
      for (let column: u32 = 0, at = row * line + channel; column < columns; column++, at += pixel) {
        const isLargest = f32x4.eq(v128.load(x + at), largest)
        v128.store(dx + at, f32x4.add(v128.load(dx + at), v128.and(unspent, isLargest)))
        unspent = v128.andnot(unspent, isLargest)
      }
  }
  for (; channel < pixel; channel += 4) {
    const largest = load<f32>(y + channel)
    let unspent = load<f32>(dy + channel)
    for (let row: u32 = 0; row < rows; row++)
      for (let column: u32 = 0, at = row * line + channel; column < columns; column++, at += pixel) {
        if (load<f32>(x + at) != largest) continue
        store<f32>(dx + at, load<f32>(dx + at) + unspent)
        unspent = 0
      }
  }
}
