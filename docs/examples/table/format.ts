export const formatNumber = new Intl.NumberFormat('en').format;

export const countOf = (count: number, noun: string) =>
  `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;

/** A long value is cut short, so that a message about it stays short too. */
export const quote = (value: unknown) => `“${String(value).replace(/^(.{40}).+/su, '$1…')}”`;

export const describeSetting = (field: unknown, sku: unknown, value: unknown) =>
  `setting the ${field} of ${sku} to ${quote(value)}`;
