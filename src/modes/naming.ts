// Names as in the thesis: J1, J2, … in order of resonance; J0, or J01, J02, …, for inductive loop modes.
import type { Resonance } from './quantities';
import { eigenvalueOn, type Tracked } from './tracking';

/** A loop mode's λ falls at least as fast as 1/f; a mode past its resonance levels off. */
const LOOP_SLOPE = -0.8;
/** Past its resonance a mode's λ stays within a few units; one above these has not resonated. */
export const INDUCTIVE = { atOneFrequency: 10, overBand: 30 };

/** Relative. Degenerate modes differ by the solver's error, which must not decide their names. */
const TIED = 2e-5;

interface Candidate {
  track: number;
  resonances: Resonance[];
}

/** Modes sort by group, then by key. */
function standing(
  { track, resonances }: Candidate,
  samples: Tracked[],
): { group: 'past' | 'resonant' | 'ahead' | 'loop'; key: number } {
  if (resonances.length > 0) return { group: 'resonant', key: resonances[0].frequencyHz };
  const curve = samples.flatMap((sample) => {
    const value = eigenvalueOn(sample, track);
    return value === null ? [] : [{ hertz: sample.frequencyHz, value }];
  });
  const [first, second = first] = curve;
  const last = curve.at(-1)!;
  if (last.value < 0) return { group: 'ahead', key: -last.value };
  const slope = Math.log(Math.abs(second.value / first.value)) / Math.log(second.hertz / first.hertz);
  const isLoop = Number.isNaN(slope) ? first.value > INDUCTIVE.atOneFrequency : slope < LOOP_SLOPE;
  if (isLoop) return { group: 'loop', key: first.hertz * first.value ** 0.1 };
  return first.value > INDUCTIVE.overBand ? { group: 'ahead', key: last.value } : { group: 'past', key: slope || 0 };
}

export function nameModes<T extends Candidate>(candidates: T[], samples: Tracked[]): (T & { name: string })[] {
  const ranked = candidates
    .map((candidate) => ({ candidate, ...standing(candidate, samples) }))
    .sort((a, b) =>
      Math.abs(a.key - b.key) < TIED * Math.abs(a.key) ? a.candidate.track - b.candidate.track : a.key - b.key,
    );
  const inGroups = (...groups: string[]) =>
    groups.flatMap((name) => ranked.filter(({ group }) => group === name)).map(({ candidate }) => candidate);
  const loops = inGroups('loop');
  return [
    ...inGroups('past', 'resonant', 'ahead').map((candidate, i) => ({ ...candidate, name: `J${i + 1}` })),
    ...loops.map((candidate, i) => ({ ...candidate, name: loops.length === 1 ? 'J0' : `J0${i + 1}` })),
  ];
}
