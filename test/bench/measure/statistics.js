function quantile(values, fraction) {
  const sorted = values.toSorted((a, b) => a - b);
  const position = (sorted.length - 1) * fraction;
  const below = sorted[Math.floor(position)];
  return below + (sorted[Math.ceil(position)] - below) * (position % 1);
}

/** Of two middle values this takes the lower, since noise only ever adds time. */
export const median = (values) => values.toSorted((a, b) => a - b)[(values.length - 1) >> 1];

/** The width of the middle half of the values, as a fraction of their median. */
export const spread = (values) =>
  (quantile(values, 0.75) - quantile(values, 0.25)) / median(values);

/** NaN for no values. */
export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
