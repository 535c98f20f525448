import { label } from './format.js';

/** One bar for each name that has a value. */
export const panel = (title, values, format) => ({
  title,
  bars: Object.entries(values)
    .filter(([, value]) => value > 0)
    .map(([name, value]) => ({
      label: label(name),
      value,
      caption: format(value),
      role: name === 'evermap' ? 'ours' : 'peer',
    })),
});
