// The blocked factorisation against the matrix product that it is built on.
import path from 'node:path';
import { runnerImport } from 'vite';
import { kernels } from '../scripts/kernels-plugin.js';
import { figure, sideBySide } from './timing.js';

const ORDER = 2000;

export async function factorisation() {
  const { module } = await runnerImport(path.join(import.meta.dirname, 'kernel-rates.js'), { plugins: [kernels()] });
  const [factor, product] = sideBySide([() => module.factorRate(ORDER), () => module.productRate(ORDER)], 5);
  return [
    {
      work: 'LDLᵀ of order 2,000 against the matrix product’s rate',
      measured: `${Math.round((100 * factor) / product)} % (${figure(factor / 1e9)} against ${figure(product / 1e9)} GFLOP/s)`,
      target: '65 %',
      isMet: factor / product >= 0.65,
    },
  ];
}
