import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evaluate, ExpressionError, mapNames, scopeOf } from '../../src/design/expression';
import { parseDesign, serialiseDesign } from '../../src/design/parse';
import { InputError } from '../../src/design/problem';
import { resolveDesign } from '../../src/design/resolve';
import { formatSi, parseQuantity } from '../../src/design/units';
import { decodeText } from '../../src/formats/text';
import { design, gap, plate, rectangle, refusal, strip, wire } from '../support/designs.js';
import { referenceDesign } from '../support/engine.js';

const scope = scopeOf(
  new Map([
    ['L', 40],
    ['λ0', 2],
  ]),
);
const read = (value) => resolveDesign(parseDesign(typeof value === 'string' ? value : JSON.stringify(value, null, 1)));
const dipole = wire('dipole', [
  [0, 0, -30],
  [0, 0, 30],
]);

describe('expressions', () => {
  test.each([
    ['-2^2', -4],
    ['2^3^2', 512],
    ['2^-1', 0.5],
    ['L/2+3', 23],
    ['8/2/2', 2],
    ['1e3 - .5', 999.5],
    ['sqrt(L - 4) * cos(pi)', -6],
    ['max(1, λ0, -L)', 2],
    ['--L', 40],
  ])('%s = %s', (text, value) => expect(evaluate(text, scope)).toBe(value));

  test.each([
    ['L +', /ends where a number/],
    ['2 L', /where an operator/],
    ['(1', /"\)"/],
    ['l', /no parameter "l"/],
    ['1/0', /no finite value/],
    ['constructor', /no parameter/],
    ['toString(1)', /no function/],
    ['sin(1, 2)', /given 2 values/],
    ['('.repeat(5000), /nested too deeply/],
  ])('%s is refused', (text, message) => expect(() => evaluate(text, scope)).toThrow(message));

  test('any text gives a finite number or an ExpressionError', () => {
    const token = fc.constantFrom(...'+-*/^(),. 0129eL', 'sqrt', 'pi', 'min', 'mm');
    fc.assert(
      fc.property(fc.array(token, { maxLength: 12 }), (tokens) => {
        try {
          const value = parseQuantity(tokens.join(''), 'mm', scope);
          expect(Number.isFinite(typeof value === 'string' ? evaluate(value, scope) : value)).toBe(true);
        } catch (error) {
          expect(error).toBeInstanceOf(ExpressionError);
        }
      }),
      { seed: 3, numRuns: 2000 },
    );
  });

  test('renaming leaves functions, exponents and longer names alone', () => {
    expect(mapNames('e + 1e3 * e2 - exp(e)', (name) => (name === 'e' || name === 'exp' ? 'x' : name))).toBe(
      'x + 1e3 * e2 - exp(x)',
    );
  });
});

describe('typed quantities', () => {
  test.each([
    ['2.4G', 'Hz', 2.4e9],
    ['2400 MHz', 'Hz', 2.4e9],
    ['2,4 GHz', 'Hz', 2.4e9],
    ['915mhz', 'Hz', 915e6],
    ['2.4e9', 'Hz', 2.4e9],
    ['1e3kHz', 'Hz', 1e6],
    ['1.5in', 'mm', 38.1],
    ['62mil', 'mm', 1.5748],
    ['2 m', 'cm', 200],
    ['4n7', 'H', 4.7e-9],
    ['2.2pF', 'F', 2.2e-12],
    ['4k7', 'Ω', 4700],
    ['50 ohms', 'Ω', 50],
    ['L/2+3', 'mm', 'L/2+3'],
    ['L + 1in', 'mm', 'L + 25.4'],
    ['-3*2', 'mm', -6],
    ['0,125', 'mm', 0.125],
  ])('%s in %s', (text, quantity, value) => expect(parseQuantity(text, quantity, scope)).toBe(value));

  test.each([
    ['2,400 MHz', 'Hz', /two ways/],
    ['3 GHz', 'mm', /not a unit/],
    ['', 'mm', /empty/],
  ])('%s in %s is refused', (text, quantity, message) =>
    expect(() => parseQuantity(text, quantity, scope)).toThrow(message),
  );

  test('SI formatting rounds before it picks the prefix', () => {
    expect([formatSi(999.99e6, 'Hz'), formatSi(4.7e-9, 'H'), formatSi(2.3e9, 'Hz', 4, true)]).toEqual([
      '1 GHz',
      '4.7 nH',
      '2.300 GHz',
    ]);
  });
});

describe('design files', () => {
  test('parameters may refer to one another in any order', () => {
    const model = read(design([strip('s', [0, 0, 0], [0, 0, 'gap'], 2)], { parameters: { gap: 'L/16', L: 40 } }));
    expect(model.bodies[0].regions[0].points[2]).toEqual([2.5, 1]);
  });

  test('a saved design reads back as it was', () => {
    const original = { ...referenceDesign('monopole-mimo'), name: 'a "b" \\ <c>\n' };
    expect(parseDesign(serialiseDesign(original))).toEqual(original);
  });

  test('a disabled part takes its ports with it', () => {
    const model = read(
      design(
        [
          { ...dipole, disabled: true },
          { ...dipole, id: 'other' },
        ],
        { ports: [gap('dipole', [0, 0, 0], [0, 0, 1])] },
      ),
    );
    expect([model.bodies.length, model.ports.length]).toEqual([1, 0]);
  });

  test('UTF-16, byte-order marks and Latin-1 are read', () => {
    const text = '{\n"name": "Größe"}';
    expect(decodeText(Buffer.from(`\uFEFF${text}`, 'utf16le'))).toBe(text);
    expect(decodeText(Buffer.from(`\uFEFF${text}`))).toBe(text);
    expect(decodeText(Buffer.from(text, 'latin1'))).toBe(text);
  });

  const bowTie = {
    type: 'polygon',
    points: [
      [0, 0],
      [10, 10],
      [10, 0],
      [0, 10],
    ],
  };
  test.each([
    ['malformed JSON', '{\n "format": "modescope"\n "version": 1}', /line 3, column 2.*comma expected/],
    ['an empty file', ' ', /empty/],
    ['another kind of JSON', '[1]', /not a Modescope design/],
    ['a repeated key', '{"unit": "mm",\n"unit": "m"}', /line 2.*"unit" is given twice/],
    ['a newer version', { ...design([]), version: 2, novelty: 1 }, /version 2, newer.*Update/],
    [
      'a misspelt key',
      design([{ ...dipole, wireRadius: undefined, wireRadious: 1 }]),
      /^Part "dipole" \(parts\[0\]\.wireRadious\), line \d+.*Did you mean "wireRadius"/,
    ],
    ['a misspelt type', design([{ ...dipole, type: 'wyre' }]), /parts\[0\]\.type.*Did you mean "wire"/],
    ['an unknown unit', design([dipole], { unit: 'furlong' }), /unit.*"mm" or "cm"/],
    [
      'a short point',
      design([
        wire('w', [
          [0, 0],
          [1, 1, 1],
        ]),
      ]),
      /points\[0\].*2 entries/,
    ],
    [
      'a negative size',
      design([strip('feed', [0, 0, 0], [0, 0, 5], -2)]),
      /Part "feed" \(parts\[0\]\.width\).*negative/,
    ],
    ['a self-crossing outline', design([plate('p', [bowTie])]), /shapes\[0\]\.points.*crosses itself at \(5, 5\)/],
    ['a flat rectangle', design([plate('p', [rectangle([0, 0], [0, 5])])]), /no area/],
    ['skew axes', design([plate('p', [rectangle([0, 0], [5, 5])], { v: [1, 1, 0] })]), /parts\[0\]\.v.*right angles/],
    ['a cyclic parameter', design([], { parameters: { a: 'b + 1', b: '2 * a' } }), /parameters\.a.*a → b → a/],
    ['a repeated id', design([dipole, dipole]), /parts\[1\]\.id.*twice/],
    [
      'a port on no part',
      design([dipole], { ports: [gap('dipol', [0, 0, 0], [0, 0, 1])] }),
      /Port "1".*Did you mean "dipole"/,
    ],
    ['an empty load', design([dipole], { loads: [gap('dipole', [0, 0, 0], [0, 0, 1])] }), /Load "1".*no value/],
    ['a reversed band', design([dipole], { sweep: { startHz: 2e9, stopHz: 1e9 } }), /sweep\.stopHz.*below its start/],
  ])('%s is refused with its cause and place', (_, input, message) =>
    expect(refusal(() => read(input))).toMatch(message),
  );

  test('a damaged file gives a design or an InputError', () => {
    const text = serialiseDesign(referenceDesign('folded-ground-fed'));
    const junk = fc.constantFrom('', '-', '"', ',', '0', 'null', '[', '}', '1e999', '"x"', '[]');
    fc.assert(
      fc.property(fc.nat(text.length), fc.nat(6), junk, (at, length, inserted) => {
        try {
          expect(read(text.slice(0, at) + inserted + text.slice(at + length)).unit).toBe('mm');
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { seed: 4, numRuns: 1500 },
    );
  });
});
