import { resolveDesign } from '../resolve';
import type { Design, Value } from '../schema';
import { tidy } from '../units';
import { scaleLengths } from './parameters';

/** The design that does at `ratio` times the frequency exactly what this one does. */
export function scaledToFrequency(design: Design, ratio: number): Design {
  const { sweep } = resolveDesign(design);
  const scaled = scaleLengths(design, tidy(1 / ratio, 6));
  const shrink = (value: Value | undefined) =>
    typeof value === 'string' ? `(${value}) / ${tidy(ratio, 6)}` : value && tidy(value / ratio, 6);
  return {
    ...scaled,
    sweep: { ...scaled.sweep, startHz: tidy(sweep.startHz * ratio, 4), stopHz: tidy(sweep.stopHz * ratio, 4) },
    ...(scaled.loads && {
      loads: scaled.loads.map((load) => ({ ...load, henries: shrink(load.henries), farads: shrink(load.farads) })),
    }),
  };
}
