// The numbers by which a fed antenna is judged, at the present frequency, on every tab.
import { useShallow } from 'zustand/react/shallow';
import { sourcesOf } from '../../analysis/drive';
import { portReadings } from '../../analysis/readings';
import type { Solved } from '../../analysis/solved';
import { tidy } from '../../design/units';
import { formatCell, formatComplex } from '../charts/cells';
import { useAnalysis } from '../controls/analysis';
import { isOutdated } from '../state/results';
import { useDisplay, useFrequencySolution, useResults, useSolution } from '../state/studio';

function Readings({ solution }: { solution: Solved }) {
  const atFrequency = useFrequencySolution()!;
  const options = useDisplay(useShallow(({ feeding, referenceOhms }) => ({ feeding, referenceOhms })));
  const isStale = useResults(isOutdated);
  const { result: gainDb } = useAnalysis(solution, 'peakGainDb', [atFrequency.frequencyHz]);
  const { name, ohms, impedance, reflectionDb, radiationEfficiency, totalEfficiency } = portReadings(
    solution,
    atFrequency,
    options,
  );
  const readings = [
    [name, formatCell(reflectionDb, 'dB'), `The reflection on a ${tidy(ohms, 4)} Ω line.`],
    ['Impedance', `${formatComplex(impedance)} Ω`, 'What that generator sees.'],
    [
      'Peak gain',
      formatCell(gainDb, 'dBi'),
      'In the strongest direction, with every port driven. It counts losses, but not the mismatch.',
    ],
    [
      'Efficiency',
      formatCell(radiationEfficiency, '%'),
      `The share of the accepted power that is radiated. With the mismatch it is ${formatCell(totalEfficiency, '%')}.`,
    ],
  ];
  return (
    <dl className={`glance ${isStale ? 'stale' : ''}`} data-testid="glance">
      {readings.map(([label, value, about]) => (
        <div key={label} title={about}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Glance() {
  const solution = useSolution();
  return solution && sourcesOf(solution.model).includes('ports') && <Readings solution={solution} />;
}
