/** RGB samples reduced by taking the mean of each square of pixels. */
export function boxMeans(samples, width, height, reduction) {
  const reducedWidth = Math.ceil(width / reduction);
  const sums = new Float64Array(reducedWidth * Math.ceil(height / reduction) * 3);
  const counts = new Float64Array(sums.length);
  for (let i = 0; i < width * height * 3; i++) {
    const x = Math.floor(i / 3) % width;
    const y = Math.floor(i / 3 / width);
    const to = (Math.floor(y / reduction) * reducedWidth + Math.floor(x / reduction)) * 3 + (i % 3);
    sums[to] += samples[i];
    counts[to]++;
  }
  return sums.map((sum, i) => sum / counts[i]);
}
