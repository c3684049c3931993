// Binary DXF, whose values have the types that the reference gives by group code.
import { refuse, EXPORT_AGAIN } from '../imported';
import { decodeText } from '../text';

/** In a binary file, `line` is where the value would stand in the text form. */
export interface Group {
  code: number;
  text: string;
  line: number;
}

const SENTINEL = 'AutoCAD Binary DXF\r\n\x1a\0';

/** Ranges of codes, as first and last. All other values are text that ends in a zero. */
// prettier-ignore
const CODES = {
  double: [[10, 59], [110, 149], [210, 239], [460, 469], [1010, 1059]],
  short: [[60, 79], [170, 179], [270, 289], [370, 389], [400, 409], [1060, 1070]],
  int: [[90, 99], [420, 429], [440, 459], [1071, 1071]],
  long: [[160, 169]],
  byte: [[290, 299]],
  chunk: [[310, 319], [1004, 1004]],
};

export const isBinaryDxf = (bytes: Uint8Array) =>
  String.fromCharCode(...bytes.subarray(0, SENTINEL.length)) === SENTINEL;

export function* binaryGroups(bytes: Uint8Array): Generator<Group> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = SENTINEL.length;
  function take(count: number): number {
    if (count < 0 || at + count > bytes.length) refuse(undefined, 'It is cut short.', EXPORT_AGAIN);
    return (at += count) - count;
  }
  function valueOf(code: number): string | number {
    const is = (type: keyof typeof CODES) => CODES[type].some(([first, last]) => code >= first && code <= last);
    if (is('double')) return view.getFloat64(take(8), true);
    if (is('short')) return view.getInt16(take(2), true);
    if (is('int')) return view.getInt32(take(4), true);
    if (is('long')) return Number(view.getBigInt64(take(8), true));
    if (is('byte')) return bytes[take(1)];
    if (is('chunk')) return (take(bytes[take(1)]), '');
    const end = bytes.indexOf(0, at);
    return decodeText(bytes.subarray(take(end < 0 ? -1 : end + 1 - at), end)).trim();
  }
  // Up to release 12 a code is one byte, and 255 announces a longer one. The first code is 0.
  const hasShortCodes = bytes[at + 1] !== 0;
  for (let line = 2; at < bytes.length; line += 2) {
    const short = hasShortCodes ? bytes[take(1)] : 255;
    const code = short === 255 ? view.getUint16(take(2), true) : short;
    yield { code, text: String(valueOf(code)), line };
  }
}
