// Tells Western text from other bytes that are read as Windows-1252. In Western text, accents stand
// alone or in pairs among ASCII letters. Cyrillic, Greek and Arabic make whole words of them, and the
// two-byte characters of Chinese, Japanese and Korean mix them with symbols.
//
// Bundlers copy a regular expression as it is, and a page without a charset would misread it. So each
// is written in ASCII, below a comment that shows its characters.

/** A stretch outside ASCII. The no-break space, which French sets beside punctuation, ends one. */
const STRETCH = /[^\0-\x7f\xa0]+/g;

// /[À-ÖØ-öø-ÿŒœŠšŽžŸ]/g
const LETTERS = /[\xc0-\xd6\xd8-\xf6\xf8-\xff\u0152\u0153\u0160\u0161\u017d\u017e\u0178]/g;
const ASCII_LETTER = /[a-z]/i;

/** These see each letter of a stretch as an `a`. */
// /^[«‹“‘„‚»›’¿¡…–—·´\xad]*a+(?:[’´–—·\xad]a+)*[»›”’“‘«‹…–—·´\xad®™©°²³ºª]*$/
const PART_OF_A_WORD =
  /^[\xab\u2039\u201c\u2018\u201e\u201a\xbb\u203a\u2019\xbf\xa1\u2026\u2013\u2014\xb7\xb4\xad]*a+(?:[\u2019\xb4\u2013\u2014\xb7\xad]a+)*[\xbb\u203a\u201d\u2019\u201c\u2018\xab\u2039\u2026\u2013\u2014\xb7\xb4\xad\xae\u2122\xa9\xb0\xb2\xb3\xba\xaa]*$/;
// /^[«‹“‘„‚»¿¡’]*a+[»›”’“‘«…]*$/
const WHOLE_WORD =
  /^[\xab\u2039\u201c\u2018\u201e\u201a\xbb\xbf\xa1\u2019]*a+[\xbb\u203a\u201d\u2019\u201c\u2018\xab\u2026]*$/;
// /^[«‹“„»]?.[»›”’“«…]*$|^[«»‹›“”‘’„‚…–—•·¿¡€£¥§°®™©±×]+$|^[°±×][²³½]$/
const SYMBOLS =
  /^[\xab\u2039\u201c\u201e\xbb]?.[\xbb\u203a\u201d\u2019\u201c\xab\u2026]*$|^[\xab\xbb\u2039\u203a\u201c\u201d\u2018\u2019\u201e\u201a\u2026\u2013\u2014\u2022\xb7\xbf\xa1\u20ac\xa3\xa5\xa7\xb0\xae\u2122\xa9\xb1\xd7]+$|^[\xb0\xb1\xd7][\xb2\xb3\xbd]$/;

/** The words without an ASCII letter: Icelandic ones, and lists of one language's letters. */
// /^(?:.|þ[áóúýæ]ð?|[áóæí]ð|[äöüß]{2,}|[æøåäö]{3,}|[áéíóúñü]{5,}|[àâçéèêëîïôùû]{7,})$/i
const ACCENTS_ONLY =
  /^(?:.|\xfe[\xe1\xf3\xfa\xfd\xe6]\xf0?|[\xe1\xf3\xe6\xed]\xf0|[\xe4\xf6\xfc\xdf]{2,}|[\xe6\xf8\xe5\xe4\xf6]{3,}|[\xe1\xe9\xed\xf3\xfa\xf1\xfc]{5,}|[\xe0\xe2\xe7\xe9\xe8\xea\xeb\xee\xef\xf4\xf9\xfb]{7,})$/i;

const NEVER_WESTERN = [
  /[\x81\x8d\x8f\x90\x9d]/, // Windows-1252 leaves these bytes unused.
  // /[ƒ¦¨¬¯¸][@-~]/
  /[\u0192\xa6\xa8\xac\xaf\xb8][@-~]/, // In Shift JIS and Big5, the second byte of a character may be ASCII.
  // /(?:^|[^\\])[a-ln-zA-Z][¹³¿¡£¥¶¾¼©][a-z]/
  /(?:^|[^\\])[a-ln-zA-Z][\xb9\xb3\xbf\xa1\xa3\xa5\xb6\xbe\xbc\xa9][a-z]/, // In a word, these are letters of other code pages.
  // /[„‚]\xa0|[©®]«/
  /[\u201e\u201a]\xa0|[\xa9\xae]\xab/, // The DOS code pages have their letters among the punctuation.
];

/** Whether a line, decoded as Windows-1252, reads as Western text. */
export function isWestern(line: string): boolean {
  if (NEVER_WESTERN.some((sign) => sign.test(line))) return false;
  for (const { 0: stretch, index } of line.matchAll(STRETCH)) {
    const neighbours = (line[index - 1] ?? '') + (line[index + stretch.length] ?? '');
    if (!isWesternStretch(stretch, ASCII_LETTER.test(neighbours))) return false;
  }
  return true;
}

function isWesternStretch(stretch: string, touchesAscii: boolean): boolean {
  const letters = stretch.match(LETTERS)?.join('');
  if (letters === undefined) return SYMBOLS.test(stretch) || new Set(stretch).size === 1;
  const shape = stretch.replace(LETTERS, 'a');
  const isWord = ACCENTS_ONLY.test(letters);
  if (!touchesAscii) return isWord && WHOLE_WORD.test(shape);
  return (letters.length <= 3 || isWord) && PART_OF_A_WORD.test(shape);
}

/** What may follow a Western letter and make UTF-8 by chance, as in `ß“` or `é »`. */
const BY_CHANCE = /^[\xc6-\xe1\xe3-\xf4][\x85\x91-\x94\x96\x97\x99\xa0\xab\xad\xae\xb2\xbb]+$/;
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

/** Whether a line, decoded as Latin-1, holds a character that was meant as UTF-8. */
export function hasUtf8(line: string): boolean {
  return line.match(UTF8_SEQUENCE)?.some((sequence) => !BY_CHANCE.test(sequence)) ?? false;
}

/** Whether UTF-8 accounts for most bytes beyond ASCII. In a two-byte code page, some fit by chance. */
export function isMostlyUtf8(text: string): boolean {
  const beyondAscii = (part: string): number => part.replace(/[^\x80-\xff]+/g, '').length;
  return beyondAscii(text.replace(UTF8_SEQUENCE, '')) * 3 <= beyondAscii(text);
}
