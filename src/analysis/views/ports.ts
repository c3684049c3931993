// The ports across the band.
import { range } from '../../numerics/sequences';
import { frequencyAxis, type Chart } from '../chart';
import { decibels, portImpedance, scattering } from '../ports';
import type { Solved } from '../solved';

const impedances = ({ sweep, design }: Solved) =>
  sweep.gapAdmittance.map((admittance) => portImpedance(admittance, design));

export function scatteringChart(solved: Solved): Chart {
  const { ports } = solved.design;
  const waves = impedances(solved).map((impedance) =>
    scattering(
      impedance,
      ports.map((port) => port.referenceOhms),
    ),
  );
  const curves = range(ports.length).flatMap((i) =>
    range(i + 1).map((j) => ({ name: `S${i + 1}${j + 1}`, values: waves.map((matrix) => decibels(matrix[i][j])) })),
  );
  return {
    id: 'scattering',
    title: 'S-parameters',
    about: '',
    kind: 'line',
    x: frequencyAxis(solved.sweep.frequenciesHz),
    y: { label: 'Magnitude', unit: 'dB' },
    curves,
    levels: [-10],
  };
}

export function impedanceChart(solved: Solved): Chart {
  const all = impedances(solved);
  const curves = solved.design.ports.flatMap((_, p) =>
    ['R', 'X'].map((name, part) => ({ name: `${name}${p + 1}`, values: all.map((matrix) => matrix[p][p][part]) })),
  );
  return {
    id: 'impedance',
    title: 'Impedance',
    about: '',
    kind: 'line',
    x: frequencyAxis(solved.sweep.frequenciesHz),
    y: { label: 'Impedance', unit: 'Ω' },
    curves,
  };
}
