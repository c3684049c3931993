// What the side panels put into the 3D view.
import { useEffect } from 'react';
import { create } from 'zustand';
import type { Chart } from '../../analysis/chart';
import type { Site } from '../../analysis/placement';
import type { Pattern } from '../../analysis/views/pattern';
import type { Mesh } from '../../mesh/mesh';
import type { ComplexVector } from '../../numerics/complex-vector';

/** Painted on the metal in place of the mode: a current, or a score from 0 to 1 per element. */
export type Override = { title: string; detail: string; mesh: Mesh } & (
  { current: ComplexVector } | { scores: number[]; label: string }
);

interface Stage {
  override: Override | null;
  pattern: Pattern | null;
  nearField: { chart: Chart; axis: number; offset: number } | null;
  /** Gaps that an aid proposes. */
  sites: Site[];
}

export const useStage = create<Stage>(() => ({ override: null, pattern: null, nearField: null, sites: [] }));

/** Keeps something on the stage while a component shows it. `value` must be stable. */
export function useOnStage<Key extends keyof Stage>(key: Key, value: Stage[Key]): void {
  useEffect(() => {
    useStage.setState({ [key]: value });
  }, [key, value]);
  useEffect(() => () => useStage.setState({ [key]: useStage.getInitialState()[key] }), [key]);
}
