/** Texts made of the pieces that mean something in a .properties file. */

const LINE_ENDS = ['\n', '\r', '\r\n'];
const BLANKS = [' ', ' ', '\t', '\f'];
const MARKS = ['=', ':', '#', '!', '\\'];
const LETTERS = ['a', 'b', 'key', 'u', 'n', '0', '__proto__'];
/** Among them are characters that JavaScript, unlike Java, takes for white space or a line end. */
const UNUSUAL = ['é', 'ÿ', '€', '😀', '\0', '\v', '\x7f', '\x85', '\xa0', '\u2028'];
const ESCAPES = [
  '\\t',
  '\\n',
  '\\r',
  '\\f',
  '\\b',
  '\\\\',
  '\\ ',
  '\\=',
  '\\u0041',
  '\\u00e9',
  '\\uD83D',
  '\\u000A',
  '\\u005c',
];
const CONTINUATIONS = LINE_ENDS.map((end) => `\\${end}`);
const DAMAGE = ['\\u', '\\u12', '\\u12G4', '\\u+123', '\\uu0041', '\\u00\\\n  41'];

const SYNTAX = [LINE_ENDS, BLANKS, MARKS, LETTERS, LETTERS, UNUSUAL, ESCAPES, CONTINUATIONS];

function textOf(random, groups, mostPieces) {
  return random.some(mostPieces, () => random.pick(random.pick(groups))).join('');
}

export function fileText(random) {
  return textOf(random, random.oneIn(8) ? [...SYNTAX, DAMAGE] : SYNTAX, random.pick([6, 40]));
}

/** Anything at all, for a key, a value or a comment. */
export function anyText(random) {
  return textOf(random, [...SYNTAX, DAMAGE, ['\ud800', '\udc00', '\ufeff']], 6);
}

/** Every text of up to `length` characters from the few that steer the parser. */
export function* allShortTexts(length, prefix = '') {
  yield prefix;
  if (prefix.length === length) return;
  for (const character of 'a =#\\\n\r') yield* allShortTexts(length, prefix + character);
}
