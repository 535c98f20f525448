import fc from 'fast-check';

/** Any value that needs no registering, and holds no collection of this library. */
export const plainValues = (limits) =>
  fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
    ...limits,
  });
