// What the viewport paints on the metal.
import type { Solution } from '../../engine/engine';
import { formatSi } from '../../design/units';
import { characteristicAngleDeg, modalSignificance } from '../../modes/quantities';
import { paintMode, type Painting } from '../paint/painting';
import { memoLast } from './memo';
import { instantAt, useResults, type Preview } from './results';
import { useView } from './view';

export interface Shown {
  painting: Painting;
  title: string;
  detail: string;
}

const describeMode = (eigenvalue: number) =>
  `λ = ${Math.abs(eigenvalue) < 1e4 ? (Math.abs(eigenvalue) < 5e-4 ? 0 : eigenvalue).toFixed(Math.abs(eigenvalue) < 10 ? 3 : 1) : eigenvalue.toExponential(2)}, ` +
  `angle ${characteristicAngleDeg(eigenvalue).toFixed(1)}°, significance ${modalSignificance(eigenvalue).toFixed(3)}`;

const hertz = (frequencyHz: number) => formatSi(frequencyHz, 'Hz', 4, true);

const compute = memoLast(
  (solution: Solution | null, preview: Preview | null, frequencyHz: number, name: string | null): Shown | null => {
    if (preview) {
      return {
        painting: paintMode(preview.meshed.mesh, preview.current),
        title: `${(solution && name) ?? 'Strongest mode'} at ${hertz(preview.frequencyHz)}`,
        detail: describeMode(preview.eigenvalue),
      };
    }
    if (!solution) return null;
    const instant = instantAt(solution, frequencyHz);
    const mode = instant.modes.find((each) => each.name === name);
    if (!mode) return null;
    return {
      painting: paintMode(solution.meshed.mesh, mode.current),
      title: `${mode.name} at ${hertz(instant.frequencyHz)}`,
      detail: describeMode(mode.eigenvalue),
    };
  },
);

export function currentlyShown(): Shown | null {
  const { solution, preview } = useResults.getState();
  const { frequencyHz, mode } = useView.getState();
  return compute(solution, preview, frequencyHz, mode);
}

export function useShown(): Shown | null {
  useResults((state) => state.preview ?? state.solution);
  useView((state) => state.frequencyHz);
  useView((state) => state.mode);
  return currentlyShown();
}

/** Whether what is painted belongs to an earlier version of the design. */
export const useIsOutdated = () => useResults((state) => state.isStale && !state.preview);
