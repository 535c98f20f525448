/** The indexes that an array of this size would slice between. The end is never before the start. */
export function sliceBounds(size: number, start = 0, end = size): [start: number, end: number] {
  const clamped = (index: number): number => {
    const whole = Math.trunc(index) || 0;
    return whole < 0 ? Math.max(size + whole, 0) : Math.min(whole, size);
  };
  return [clamped(start), Math.max(clamped(start), clamped(end))];
}
