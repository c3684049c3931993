// Bytes to text, for every text format.
import { InputError } from '../design/problem';

/** UTF-16 shows by its byte-order mark or, in files that start with ASCII, by its zero bytes. */
function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0 && third !== 0 && fourth === 0))
    return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0 && third === 0)) return 'utf-16be';
  return 'utf-8';
}

/** `legacy` reads what is not Unicode as Windows-1252, for formats in which only comments go beyond ASCII. */
export function decodeText(bytes: Uint8Array, legacy = false): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (legacy) return new TextDecoder('windows-1252').decode(bytes);
    const line = new TextDecoder(encoding).decode(bytes).split('\uFFFD')[0].split('\n').length;
    throw new InputError({
      place: `At line ${line}`,
      cause: 'The file is not UTF-8 or UTF-16 text.',
      remedy: 'Save it again as UTF-8.',
    });
  }
}
