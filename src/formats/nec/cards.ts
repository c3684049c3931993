// A NEC deck as cards with their fields.
import { quote } from '../../design/problem';
import { linesOf, refuse } from '../imported';

export interface Card {
  name: string;
  line: number;
  /** All after the name, without its comment. */ text: string;
}

const LONGEST_CARD = 2000;

export function cardsOf(deck: string): Card[] {
  return linesOf(deck.replaceAll('\x1a', '')).flatMap((raw, i) => {
    const whole = raw.trim();
    if (/^(CM|CE|['!#])/i.test(whole)) return [];
    const text = whole.replace(/['!].*/, '').trim();
    if (text.length > LONGEST_CARD)
      refuse(i + 1, `The card is over ${LONGEST_CARD} characters long.`, 'Put each card on a line of its own.');
    return text ? [{ name: text.slice(0, 2).toUpperCase(), line: i + 1, text: text.slice(2).trim() }] : [];
  });
}

/** Splits at separators that are outside brackets. */
export function splitOutsideBrackets(text: string, separator: RegExp): string[] {
  const pieces = [''];
  let depth = 0;
  text.split(separator).forEach((piece, i) => {
    if (i % 2 && depth <= 0) return void pieces.push('');
    depth += piece.split('(').length - piece.split(')').length;
    pieces[pieces.length - 1] += piece;
  });
  return pieces;
}

/** Blanks, tabs and commas all separate fields. An operator with a blank after it joins its neighbours. */
export function fieldsOf({ text, line }: Card): string[] {
  const joined = text.replace(/ *([*/^]) */g, '$1').replace(/ *([+-]) +/g, '$1');
  const words = joined.split(/\s+/);
  const decimal = words.find((word) => /^[+-]?\d+,\d+(e[+-]?\d+)?$/i.test(word));
  if (decimal && words.length > 2 && !text.includes('.') && !words.some((word) => /,.*,|,$/.test(word)))
    refuse(
      line,
      `${quote(decimal)} looks like a number with a decimal comma, but in a NEC deck commas separate fields.`,
      'Write numbers with a decimal point.',
    );
  const bare = joined.replace(/^,\s*|[\s,]+$/g, '');
  return bare ? splitOutsideBrackets(bare, /(\s*,\s*|\s+)/) : [];
}
