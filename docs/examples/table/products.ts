import { formatNumber, quote } from './format';

export interface Product {
  readonly sku: string;
  readonly name: string;
  readonly bin: string;
  readonly quantity: number;
}

/** A row as the server sends it. One that was removed has no product. */
export type Row = readonly [sku: string, product: Product | undefined];

export type Field = 'name' | 'bin' | 'quantity';

/** Bin `C-42` is in aisle `C`. */
export const aisleOf = ({ bin }: Product) => bin.split('-')[0]!.trim().toUpperCase();

/** Takes `1500`, `1,500` and `1 500`. It does not guess what `1,5` or `1.500` means. */
export function parseCount(text: string, least: number, most: number): number | Error {
  const digits = text.normalize('NFKC').trim();
  const isWhole = /^(\d+|[1-9]\d{0,2}([, ]\d{3})+)$/.test(digits);
  const count = Number(digits.replace(/\D/g, ''));
  if (isWhole && count >= least && count <= most) return count;
  return new Error(`${quote(text)} is not a whole number from ${least} to ${formatNumber(most)}.`);
}

/** Each turns typed text into the value of a field, or gives the reason why it cannot. */
export const parsers: { [F in Field]: (text: string) => Product[F] | Error } = {
  name: (text) =>
    /[\p{L}\p{N}]/u.test(text) ? text.trim() : new Error('A name needs a letter or a digit.'),
  bin(text) {
    const [, aisle, shelf] =
      /^(\p{L}+)[\s\p{Pd}]*(\d+)$/u.exec(text.normalize('NFKC').trim()) ?? [];
    return aisle
      ? `${aisle.toUpperCase()}-${shelf}`
      : new Error('A bin is an aisle and a number, such as C-42.');
  },
  quantity: (text) => parseCount(text, 0, 1_000_000),
};
