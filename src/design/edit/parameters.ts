// Edits that reach every expression of a design.
import { evaluate, mapNames, scopeOf } from '../expression';
import { InputError, problemAt, quote } from '../problem';
import { evaluateParameters } from '../reader';
import type { Design, LengthUnit, Value } from '../schema';
import { METRES_PER, tidy } from '../units';
import { offsetValue } from './values';
import { mapValues } from './walk';

function mapEntries<T>(record: Record<string, T>, map: (name: string, value: T) => [string, T][]): Record<string, T> {
  return Object.fromEntries(Object.entries(record).flatMap(([name, value]) => map(name, value)));
}

/** Replaces a name in every expression. Its definition goes under `newName`, or is dropped. */
function substitute(design: Design, name: string, text: string, newName?: string): Design {
  const rewrite = (value: Value): Value => {
    if (typeof value === 'number') return value;
    const rewritten = mapNames(value, (each) => (each === name ? text : each));
    return rewritten !== value && Number.isFinite(Number(rewritten)) ? Number(rewritten) : rewritten;
  };
  const moved = <T>(key: string, value: T): [string, T][] =>
    key !== name ? [[key, value]] : newName ? [[newName, value]] : [];
  return {
    ...mapValues(design, rewrite),
    parameters: mapEntries(design.parameters ?? {}, (key, value) => moved(key, rewrite(value))),
    ...(design.parameterRanges && { parameterRanges: mapEntries(design.parameterRanges, moved) }),
  };
}

export function renameParameter(design: Design, name: string, newName: string): Design {
  if (newName !== name && (!newName || Object.hasOwn(design.parameters ?? {}, newName))) {
    throw new InputError(
      problemAt(
        design,
        ['parameters', name],
        newName ? `The name ${quote(newName)} is taken.` : 'The name is empty.',
        'Choose another.',
      ),
    );
  }
  return substitute(design, name, newName, newName);
}

/** Where the parameter was used, its value stays. */
export function removeParameter(design: Design, name: string): Design {
  const value = tidy(evaluateParameters(design).get(name)!);
  return substitute(design, name, value < 0 ? `(${value})` : String(value));
}

/** The slider's range: as stored, or from half to one and a half times the value. */
export function parameterRange(design: Design, name: string, value: number): [number, number] {
  const half = Math.abs(value) / 2 || 10;
  const stored = Object.hasOwn(design.parameterRanges ?? {}, name) ? design.parameterRanges![name] : undefined;
  const [low, high] = stored ?? [tidy(value - half, 3), tidy(value + half, 3)];
  return [Math.min(low, value), Math.max(high, value)];
}

/**
 * Multiplies every length. Parameters carry no unit, so those are scaled whose scaling makes the expressions come out
 * right; an expression that is still off gets the difference added.
 */
export function scaleLengths(design: Design, factor: number): Design {
  const before = scopeOf(evaluateParameters(design));
  const original = design.parameters ?? {};

  function attempt(names: string[]): { design: Design; corrections: number } {
    const parameters = mapEntries(original, (name, value) => [
      [name, names.includes(name) ? tidy(Number(value) * factor, 10) : value],
    ]);
    const after = scopeOf(evaluateParameters({ ...design, parameters }));
    let corrections = 0;
    const scaled = mapValues(design, (value, isLength) => {
      if (typeof value === 'number') return isLength ? tidy(value * factor, 11) : value;
      const wanted = evaluate(value, before) * (isLength ? factor : 1);
      const shortfall = wanted - evaluate(value, after);
      if (Math.abs(shortfall) <= 1e-8 * Math.abs(wanted)) return value;
      corrections++;
      return offsetValue(value, shortfall);
    });
    const ranges = mapEntries(design.parameterRanges ?? {}, (name, ends): [string, [number, number]][] => [
      [name, names.includes(name) ? [tidy(ends[0] * factor, 4), tidy(ends[1] * factor, 4)] : ends],
    ]);
    return {
      design: {
        ...scaled,
        ...(design.parameters && { parameters }),
        ...(design.parameterRanges && { parameterRanges: ranges }),
      },
      corrections,
    };
  }

  function correctionsFor(names: string[]): number {
    try {
      return attempt(names).corrections;
    } catch {
      return Infinity; // a scaled ratio left some function's domain
    }
  }

  let names = Object.keys(original).filter((name) => typeof original[name] === 'number');
  for (const name of names.toSorted((a, b) => Math.abs(Number(original[a])) - Math.abs(Number(original[b])))) {
    const without = names.filter((other) => other !== name);
    if (correctionsFor(without) <= correctionsFor(names)) names = without;
  }
  return attempt(names).design;
}

/** The same antenna in another unit. */
export const convertUnit = (design: Design, unit: LengthUnit): Design => ({
  ...scaleLengths(design, METRES_PER[design.unit] / METRES_PER[unit]),
  unit,
});
