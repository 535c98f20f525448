const POLYNOMIAL = 0xedb88320;
/** How many characters are encoded at a time. One takes at most three bytes. */
const CHUNK = 8192;

interface Encoder {
  encodeInto(text: string, bytes: Uint8Array): { written: number };
}

interface Workspace {
  /** Sixteen tables in a row. Table `k` has the remainder of each byte when `k` zero bytes follow it. */
  readonly table: Int32Array;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly encoder: Encoder;
}

let workspace: Workspace | undefined;

function makeWorkspace(): Workspace {
  const table = Int32Array.from({ length: 16 * 256 }, (_, index) => {
    let remainder = index & 0xff;
    for (let bit = 0; bit < 8 * (1 + (index >> 8)); bit++) {
      remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
    }
    return remainder;
  });
  const bytes = new Uint8Array(3 * CHUNK);
  const { TextEncoder } = globalThis as { TextEncoder?: new () => Partial<Encoder> };
  const native = TextEncoder && new TextEncoder();
  const encoder = native?.encodeInto ? (native as Encoder) : { encodeInto };
  return { table, bytes, view: new DataView(bytes.buffer), encoder };
}

/** For where there is no `TextEncoder`, as in jsdom. The native one is several times as fast. */
function encodeInto(text: string, bytes: Uint8Array): { written: number } {
  let written = 0;
  for (const character of text) {
    const point = character.codePointAt(0)!;
    const extra = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    bytes[written++] = extra === 0 ? point : (0xff80 >> extra) | (point >> (6 * extra));
    for (let i = extra - 1; i >= 0; i--) bytes[written++] = 0x80 | ((point >> (6 * i)) & 0x3f);
  }
  return { written };
}

/** The CRC-32 of a text in UTF-8, as eight hex digits. */
export function checksumOf(text: string): string {
  const space = (workspace ??= makeWorkspace());
  let crc = -1;
  for (let start = 0, end; start < text.length; start = end) {
    end = start + CHUNK;
    // A surrogate pair stays in one chunk.
    if (end < text.length && text.codePointAt(end - 1)! > 0xffff) end--;
    crc = update(crc, space, space.encoder.encodeInto(text.slice(start, end), space.bytes).written);
  }
  return hexOf(crc);
}

/** The CRC-32 of a text in UTF-16LE, which format 1 of a journal has. */
export function legacyChecksumOf(text: string): string {
  const space = (workspace ??= makeWorkspace());
  let crc = -1;
  for (let start = 0; start < text.length; start += CHUNK) {
    const count = Math.min(CHUNK, text.length - start);
    for (let i = 0; i < count; i++) space.view.setUint16(2 * i, text.charCodeAt(start + i), true);
    crc = update(crc, space, 2 * count);
  }
  return hexOf(crc);
}

/** Takes in the first `length` bytes, sixteen a step, since their lookups do not wait for each other. */
function update(crc: number, { table, view }: Workspace, length: number): number {
  let i = 0;
  for (; i + 16 <= length; i += 16) {
    crc =
      remainderOf(crc ^ view.getInt32(i, true), table, 0xc00) ^
      remainderOf(view.getInt32(i + 4, true), table, 0x800) ^
      remainderOf(view.getInt32(i + 8, true), table, 0x400) ^
      remainderOf(view.getInt32(i + 12, true), table, 0);
  }
  for (; i < length; i++) crc = (crc >>> 8) ^ table[(crc ^ view.getUint8(i)) & 0xff]!;
  return crc;
}

/** Of four bytes, by the four tables from `start` on. */
function remainderOf(word: number, table: Int32Array, start: number): number {
  return (
    table[start + 0x300 + (word & 0xff)]! ^
    table[start + 0x200 + ((word >>> 8) & 0xff)]! ^
    table[start + 0x100 + ((word >>> 16) & 0xff)]! ^
    table[start + (word >>> 24)]!
  );
}

function hexOf(crc: number): string {
  // Each half is a small integer, which engines format far faster than a whole 32-bit one.
  const digits = (half: number): string => half.toString(16).padStart(4, '0');
  return digits(~crc >>> 16) + digits(~crc & 0xffff);
}
