// Tells Western text from other bytes that are read as Windows-1252. In Western text, accents stand
// alone or in pairs among ASCII letters. Cyrillic, Greek and Arabic make whole words of them, and the
// two-byte characters of Chinese, Japanese and Korean mix them with symbols.

/** A stretch outside ASCII. The no-break space, which French sets beside punctuation, ends one. */
const STRETCH = /[^\0-\x7f\xa0]+/g;

const LETTERS = /[À-ÖØ-öø-ÿŒœŠšŽžŸ]/g;
const ASCII_LETTER = /[a-z]/i;

/** These see each letter of a stretch as an `a`. */
const PART_OF_A_WORD = /^[«‹“‘„‚»›’¿¡…–—·´\xad]*a+(?:[’´–—·\xad]a+)*[»›”’“‘«‹…–—·´\xad®™©°²³ºª]*$/;
const WHOLE_WORD = /^[«‹“‘„‚»¿¡’]*a+[»›”’“‘«…]*$/;
const SYMBOLS = /^[«‹“„»]?.[»›”’“«…]*$|^[«»‹›“”‘’„‚…–—•·¿¡€£¥§°®™©±×]+$|^[°±×][²³½]$/;

/** The words without an ASCII letter: Icelandic ones, and lists of one language's letters. */
const ACCENTS_ONLY =
  /^(?:.|þ[áóúýæ]ð?|[áóæí]ð|[äöüß]{2,}|[æøåäö]{3,}|[áéíóúñü]{5,}|[àâçéèêëîïôùû]{7,})$/i;

const NEVER_WESTERN = [
  /[\x81\x8d\x8f\x90\x9d]/, // Windows-1252 leaves these bytes unused.
  /[ƒ¦¨¬¯¸][@-~]/, // In Shift JIS and Big5, the second byte of a character may be ASCII.
  /(?:^|[^\\])[a-ln-zA-Z][¹³¿¡£¥¶¾¼©][a-z]/, // In a word, these are letters of other code pages.
  /[„‚]\xa0|[©®]«/, // The DOS code pages have their letters among the punctuation.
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
