// Arithmetic on values that may be expressions, keeping them tied to their parameters.
import { range } from '../../numerics/sequences';
import type { Vec3 } from '../../numerics/vector3';
import { NUMBER } from '../expression';
import type { Triple, Value } from '../schema';
import { tidy } from '../units';

const TRAILING_CONSTANT = new RegExp(String.raw`^(.*[\p{L}\p{N}_)])(?<![\d.][eE])\s*([+-])\s*(${NUMBER})\s*$`, 'u');

/** Rounds away the noise of turning and adding, down to zero. */
export const clean = (value: number) => tidy(Math.round(value * 1e11) / 1e11, 11);

export const cleanPoint = ([x, y, z]: Vec3): [number, number, number] => [clean(x), clean(y), clean(z)];

/** `L/2 + 3` moved by 2 is `L/2 + 5`. */
export function offsetValue(value: Value, delta: number): Value {
  if (clean(delta) === 0) return value;
  if (typeof value === 'number') return clean(value + delta);
  const [, head = value, sign = '+', constant = '0'] = TRAILING_CONSTANT.exec(value) ?? [];
  const total = clean(Number(sign + constant) + delta);
  return total === 0 ? head : `${head} ${total < 0 ? '-' : '+'} ${Math.abs(total)}`;
}

export const offsetTriple = (triple: Triple, delta: Vec3) =>
  triple.map((value, axis) => offsetValue(value, delta[axis])) as Triple;

/** Σ factors[i] × values[i] + constant */
export function combine(values: readonly Value[], factors: readonly number[], constant = 0): Value {
  let expression = '';
  for (const i of range(values.length)) {
    const [value, factor] = [values[i], clean(factors[i])];
    if (typeof value === 'number') constant += factors[i] * value;
    else if (factor === 1 && !expression) expression = value;
    else if (factor !== 0) {
      const operand = /^[^+-]*$/.test(value) ? value : `(${value})`;
      const term = Math.abs(factor) === 1 ? operand : `${Math.abs(factor)}*${operand}`;
      expression += expression ? ` ${factor < 0 ? '-' : '+'} ${term}` : `${factor < 0 ? '-' : ''}${term}`;
    }
  }
  return expression ? offsetValue(expression, constant) : clean(constant);
}

/** The nearest of 1, 2 and 5 times a power of ten. */
export function roundNumber(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  const lead = value / decade;
  return tidy(decade * (lead < 1.42 ? 1 : lead < 3.2 ? 2 : lead < 7.1 ? 5 : 10));
}
