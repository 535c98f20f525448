export const formatNumber = new Intl.NumberFormat('en').format;

export const countOf = (count: number, noun: string) =>
  `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
