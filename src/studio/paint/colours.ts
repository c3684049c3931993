// Colour ramps as look-up tables.
import { RAMPS } from '../../analysis/palette';

export type RampName = keyof typeof RAMPS;

function rampTable(stops: string[]): Uint8Array {
  const channel = (stop: number, c: number) =>
    parseInt(stops[Math.min(stop, stops.length - 1)].slice(1 + 2 * c, 3 + 2 * c), 16);
  return Uint8Array.from({ length: 4 * 256 }, (_, i) => {
    const position = ((i >> 2) / 255) * (stops.length - 1);
    const stop = Math.floor(position);
    return i % 4 === 3
      ? 255
      : Math.round(channel(stop, i % 4) * (stop + 1 - position) + channel(stop + 1, i % 4) * (position - stop));
  });
}

/** 256 RGBA entries each. */
export const RAMP_TABLES = { magnitude: rampTable(RAMPS.magnitude), signed: rampTable(RAMPS.signed) };
