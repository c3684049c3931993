// Plotly's time goes by the trace more than by the point, so among many curves those that look alike share one.
import { groupBy } from '../../numerics/sequences';

/** Anything else that it holds says how it looks. */
export interface LineTrace {
  name: string;
  x: (number | null)[];
  y: (number | null)[];
  /** It starts with the name. */
  hovertemplate?: string;
}

const MOST_SEPARATE = 32;

const lookOf = ({ name, hovertemplate, ...rest }: LineTrace) =>
  JSON.stringify({ ...rest, x: null, y: null, hovertemplate: hovertemplate?.slice(name.length) });

function merged(alike: LineTrace[]): LineTrace & { text?: string[] } {
  const [first] = alike;
  if (alike.length === 1) return first;
  // A null ends a line.
  const joined = <T>(valuesOf: (trace: LineTrace) => T[], gap: T) =>
    ([] as T[]).concat(...alike.flatMap((trace) => [valuesOf(trace), [gap]]));
  return {
    ...first,
    x: joined(({ x }) => x, null),
    y: joined(({ y }) => y, null),
    ...(first.hovertemplate && {
      text: joined(({ name, x }) => x.map(() => name), ''),
      hovertemplate: `%{text}${first.hovertemplate.slice(first.name.length)}`,
    }),
  };
}

export const mergedTraces = (traces: LineTrace[]) =>
  traces.length > MOST_SEPARATE ? [...groupBy(traces, lookOf).values()].map(merged) : traces;
