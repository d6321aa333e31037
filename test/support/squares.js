/** The largest difference between the mean colours of two pictures' 8 px squares, over white. */
export function largestSquareDifference({ data: one, width, height }, { data: other }) {
  const columns = Math.ceil(width / 8);
  const sums = new Float64Array(3 * columns * Math.ceil(height / 8));
  const over = (data, at, channel) => 255 - (data[at + 3] * (255 - data[at + channel])) / 255;
  for (let at = 0; at < one.length; at += 4) {
    const square = Math.floor(at / 4 / width / 8) * columns + (((at / 4) % width) >> 3);
    for (let channel = 0; channel < 3; channel++)
      sums[3 * square + channel] += over(one, at, channel) - over(other, at, channel);
  }
  return sums.reduce((most, sum) => Math.max(most, Math.abs(sum) / 64), 0);
}
