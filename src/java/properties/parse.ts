import { IllegalArgumentException } from '../../errors.js';

const ESCAPES: Partial<Record<string, string>> = { t: '\t', n: '\n', r: '\r', f: '\f' };

/** The text of one property, put together from a line and its continuation lines. */
interface LogicalLine {
  text: string;
  /** The number of its first line, from 1. */
  readonly number: number;
  /** Where in `text` each of its continuation lines begins. */
  readonly breaks: number[];
}

/** Reads the `.properties` format, in time linear in the text. */
export function parse(text: string): [string, string][] {
  return Array.from(logicalLines(text), splitProperty);
}

/** The numbers, from 1, of the lines that are neither blank nor comments. */
export function propertyLines(text: string): Set<number> {
  const numbers = new Set<number>();
  for (const { number, breaks } of logicalLines(text)) {
    for (let i = 0; i <= breaks.length; i++) numbers.add(number + i);
  }
  return numbers;
}

function* logicalLines(text: string): Generator<LogicalLine> {
  const lines = text.split(/\r\n|\r|\n/);
  let open: LogicalLine | undefined;
  for (const [index, raw] of lines.entries()) {
    const line = raw.slice(skipBlanks(raw, 0));
    // A line of just a backslash has begun nothing yet, so a comment may still follow it.
    if (!open?.text && (line === '' || line[0] === '#' || line[0] === '!')) {
      const isAfterLastLineEnd = raw === '' && index === lines.length - 1;
      if (open && isAfterLastLineEnd && !text.endsWith('\r\n')) yield open;
      open = undefined;
      continue;
    }
    open?.breaks.push(open.text.length);
    open ??= { text: '', number: index + 1, breaks: [] };
    const continues = endsInOddBackslashes(line);
    open.text += continues ? line.slice(0, -1) : line;
    if (continues) continue;
    yield open;
    open = undefined;
  }
  if (open) yield open;
}

function splitProperty(line: LogicalLine): [string, string] {
  const { text } = line;
  let keyEnd = 0;
  while (keyEnd < text.length && !'=: \t\f'.includes(text[keyEnd]!)) {
    keyEnd += text[keyEnd] === '\\' ? 2 : 1;
  }
  let valueStart = skipBlanks(text, keyEnd);
  if (text[valueStart] === '=' || text[valueStart] === ':') {
    valueStart = skipBlanks(text, valueStart + 1);
  }
  return [unescape(line, 0, keyEnd), unescape(line, valueStart, text.length)];
}

function unescape(line: LogicalLine, start: number, end: number): string {
  return line.text.slice(start, end).replace(/\\(u.{0,4}|.)/gs, (_, code: string, at: number) => {
    if (code[0] !== 'u') return ESCAPES[code] ?? code;
    if (/^u[\da-fA-F]{4}$/.test(code)) return String.fromCharCode(parseInt(code.slice(1), 16));
    const number = line.number + line.breaks.filter((offset) => offset <= start + at).length;
    throw new IllegalArgumentException(
      `Malformed \\uxxxx escape on line ${number}: \\u needs four hexadecimal digits. ` +
        'For a backslash, as in a Windows path, write two.',
    );
  });
}

function skipBlanks(text: string, index: number): number {
  while (text[index] === ' ' || text[index] === '\t' || text[index] === '\f') index++;
  return index;
}

function endsInOddBackslashes(line: string): boolean {
  let count = 0;
  while (line[line.length - 1 - count] === '\\') count++;
  return count % 2 === 1;
}
