// What a board's components are, by their references, values and footprints.
import type { Load } from '../../design/schema';
import { tidy } from '../../design/units';
import type { Board, Component, Pad } from './board';

export type LoadValue = Pick<Load, 'ohms' | 'henries' | 'farads'>;

/** A resistor, inductor or capacitor. `value` is missing where it cannot be read. */
export interface Passive {
  component: Component;
  pads: Pad[];
  isFitted: boolean;
  value?: LoadValue;
}

const PREFIXES = new Map(
  Object.entries({
    p: 1e-12,
    P: 1e-12,
    n: 1e-9,
    N: 1e-9,
    u: 1e-6,
    U: 1e-6,
    µ: 1e-6,
    μ: 1e-6,
    m: 1e-3,
    k: 1e3,
    K: 1e3,
    M: 1e6,
  }),
);
const NOT_FITTED = /^(dn[pfim]|n[cmfp]|n\.[cmp]\.?|open|nopop)$/i;
const wordsOf = (value: string) =>
  value
    .replace(/(?<=\d),(?=\d)/, '.')
    .replace(/(?<=\d) (?=[pnuµμk]?[FHΩ]\b)/, '')
    .split(/[\s/_,;()-]+/);

/** `3.9nH`, `1p5`, `4R7`, `0R`, or such a word among others. A bare number is a resistance only. */
export function valueOf(kind: string, text: string): LoadValue | undefined {
  for (const word of wordsOf(text)) {
    const [, whole, prefix = '', tenths = '', unit = ''] =
      /^(\d*\.?\d+)([pnuµμmkPNUKMRrE])?(\d*)([FfHhΩ]|[Oo]hms?)?$/.exec(word) ?? [];
    if (whole === undefined || /^0\d{3}$/.test(word)) continue;
    const amount = tidy(Number(tenths ? `${whole}.${tenths}` : whole) * (PREFIXES.get(prefix) ?? 1), 9);
    if (!Number.isFinite(amount)) continue;
    // A pad may hold another kind of part than its reference says.
    const quantity = /^f/i.test(unit)
      ? 'C'
      : /^h/i.test(unit)
        ? 'L'
        : unit || /[RrE]/.test(prefix) || amount === 0
          ? 'R'
          : kind;
    if (quantity === 'R') return { ohms: amount };
    if (prefix && amount > 0) return quantity === 'C' ? { farads: amount } : { henries: amount };
  }
}

export const passivesOf = ({ components, pads }: Board): Passive[] =>
  components.flatMap((component) => {
    const kind = /^([RLC])\d/i.exec(component.reference)?.[1].toUpperCase();
    const own = kind ? pads.filter(({ owner }) => owner === component.reference) : [];
    if (!kind || own.length !== 2) return [];
    const isFitted = component.isFitted && !wordsOf(component.value).some((word) => NOT_FITTED.test(word));
    return [{ component, pads: own, isFitted, value: valueOf(kind, component.value) }];
  });

const namesOf = ({ value, footprint }: Component) => `${value} ${footprint}`;

export const isConnector = (component: Component) =>
  /(^|[^a-z])((rp|bw)?sma|u[._]?fl|ipex|mhf\d?|mm?cx|sm[bp]|[bt]nc|coax(ial)?)([^a-z]|$)/i.test(namesOf(component)) &&
  !/^(D|TVS|F)\d/.test(component.reference);

export const isAntenna = (component: Component) =>
  !isConnector(component) &&
  !/nfc|rfid/i.test(namesOf(component)) &&
  (/^(AE|ANT)\d*$/i.test(component.reference) ||
    /antenna|swra\d|(^|[^a-z])(ant|[pm]?ifa)([^a-z]|$)/i.test(namesOf(component)));

/** The frequency in an antenna's name, such as `IFA_2.4GHz`. Texas Instruments' much copied designs are for 2.45 GHz. */
export function namedHertz(text: string): number | undefined {
  if (/swra1(17|20)|an043|dn007/i.test(text)) return 2.45e9;
  const [, amount, prefix] = /(?<![\d.])(\d{1,4}(?:[._,]\d{1,3})?)[ _]?([GM])Hz/i.exec(text) ?? [];
  return (amount && Number(amount.replace(/[_,]/, '.')) * (/g/i.test(prefix) ? 1e9 : 1e6)) || undefined;
}
