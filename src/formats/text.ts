// Bytes to text, for every text format.

/** UTF-16 shows by its byte-order mark or, in files that start with ASCII, by its zero bytes. */
function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0 && third !== 0 && fourth === 0))
    return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0 && third === 0)) return 'utf-16be';
  return 'utf-8';
}

/** What is not Unicode is read as Windows-1252, which includes Latin-1; `onGuess` is told the first line where. */
export function decodeText(bytes: Uint8Array, onGuess?: (line: number) => void): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    onGuess?.(new TextDecoder().decode(bytes).split('\uFFFD')[0].split('\n').length);
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
