// Colours as brightness, and their compositing over exact regions (Porter and Duff's "over").
import colourNames from 'color-name';
import { groupBy } from '../../numerics/sequences';
import { clamp } from '../../numerics/vector3';
import { intersect, subtract, unite, type Region } from '../painting/region';

/** `light` is the luma times `alpha`, each from 0 to 1. */
export interface Tone {
  light: number;
  alpha: number;
}

export type Patch = Tone & { region: Region };

/** Of red, green and blue (ITU-R BT.709). */
const LUMA = [0.2126, 0.7152, 0.0722];
/** Tones are told apart this finely, which bounds the number of regions. */
const LEVELS = 64;

/** A number, or a percentage of `whole`. */
const amount = (text: string, whole: number) =>
  text.endsWith('%') ? (parseFloat(text) * whole) / 100 : parseFloat(text);

export const opacityOf = (text = '1') => (Number.isNaN(amount(text, 1)) ? 1 : clamp(amount(text, 1), 0, 1));

function channelsOf(text: string): number[] | undefined {
  if (text === 'transparent') return [0, 0, 0, 0];
  if (Object.hasOwn(colourNames, text))
    return colourNames[text as keyof typeof colourNames].map((value) => value / 255);
  if (/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(text))
    return (text.length < 6 ? text.replace(/\w/g, '$&$&') : text)
      .match(/\w\w/g)!
      .map((pair) => parseInt(pair, 16) / 255);
  const [, kind, list = ''] = /^(rgb|hsl)a?\(([^)]*)\)/.exec(text) ?? [];
  const words = list.split(/[\s,/]+/).filter(Boolean);
  if (words.length < 3) return undefined;
  if (kind === 'rgb') return [...words.slice(0, 3).map((word) => amount(word, 255) / 255), opacityOf(words[3])];
  const [hue, saturation, lightness] = words.map(parseFloat);
  const chroma = (saturation / 100) * Math.min(lightness / 100, 1 - lightness / 100);
  const steps = [0, 8, 4].map((n) => (((n + hue / 30) % 12) + 12) % 12);
  return [...steps.map((k) => lightness / 100 - chroma * clamp(Math.min(k - 3, 9 - k), -1, 1)), opacityOf(words[3])];
}

/** Undefined for text that is no colour. */
export function toneOf(colour: string): Tone | undefined {
  const channels = channelsOf(
    colour
      .trim()
      .toLowerCase()
      .split(/\sicc-color/)[0],
  );
  if (!channels?.every(Number.isFinite)) return undefined;
  const alpha = channels[3] ?? 1;
  return { light: alpha * LUMA.reduce((luma, weight, i) => luma + weight * clamp(channels[i], 0, 1), 0), alpha };
}

export const faded = <T extends Tone>(tone: T, opacity: number): T => ({
  ...tone,
  light: tone.light * opacity,
  alpha: tone.alpha * opacity,
});

export const brightnessOnWhite = ({ light, alpha }: Tone) => light + 1 - alpha;

const keyOf = (tone: Tone) =>
  [brightnessOnWhite(tone), tone.alpha].map((value) => Math.floor(LEVELS * value + 1e-9)).join();

const merged = (patches: Patch[]) =>
  [
    ...groupBy(
      patches.filter(({ region }) => region.length > 0),
      keyOf,
    ).values(),
  ].map((alike) => (alike.length > 1 ? { ...alike[0], region: unite(alike.map(({ region }) => region)) } : alike[0]));

function over(upper: Patch[], lower: Patch[]): Patch[] {
  const [above, below] = [upper, lower].map((patches) => unite(patches.map(({ region }) => region)));
  return merged([
    ...lower.map((patch) => ({ ...patch, region: subtract(patch.region, above) })),
    ...upper.flatMap((top) =>
      top.alpha === 1
        ? [top]
        : [
            { ...top, region: subtract(top.region, below) },
            ...lower.map((under) => ({
              light: top.light + (1 - top.alpha) * under.light,
              alpha: top.alpha + (1 - top.alpha) * under.alpha,
              region: intersect(top.region, under.region),
            })),
          ],
    ),
  ]);
}

/** Patches in the order of painting, as ones that do not overlap. */
export function composited(patches: Patch[]): Patch[] {
  if (patches.length < 2 || patches.every((patch) => patch.alpha === 1 && patch.light === patches[0].light))
    return merged(patches);
  const middle = patches.length >> 1;
  return over(composited(patches.slice(middle)), composited(patches.slice(0, middle)));
}
