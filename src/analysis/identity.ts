// Keeps each mode's name and sign from one version of a design to the next.
import { recognise, signaturesOf } from '../modes/signature';
import { samplerOf } from '../solver/currents';
import { solutionAt, type Solved } from './solved';

export interface Named {
  name: string;
  number?: string;
}

export const numberOf = ({ name, number = name }: Named) => number;

export const isLoopMode = (mode: Named) => numberOf(mode).startsWith('J0');
const rankOf = (mode: Named) => Number(numberOf(mode).slice(isLoopMode(mode) ? 2 : 1)) || 1;

export const byModeName = (a: Named, b: Named) => +isLoopMode(a) - +isLoopMode(b) || rankOf(a) - rankOf(b);

/** The J number of the mode of this name, which gives it its colour. */
export const numberIn = (modes: readonly Named[], name: string) =>
  numberOf(modes.find((mode) => mode.name === name) ?? { name });

/** A mode with the coarse shape of its current in the middle of the band, if it can be computed there. */
export interface Portrait extends Named {
  signature?: Float64Array;
}

/** In the sweep's order. */
export function portraitsOf(solved: Solved): Portrait[] {
  const { startHz, stopHz } = solved.model.sweep;
  const { modes } = solutionAt(solved, Math.sqrt(startHz * stopHz));
  const signatures = signaturesOf(
    samplerOf(solved.meshed.mesh),
    modes.map((mode) => mode.current),
  );
  return solved.sweep.modes.map(({ name, number }) => ({
    name,
    number,
    signature: signatures[modes.findIndex((mode) => mode.name === name)],
  }));
}

type Known = (Named & { sign?: number }) | undefined;

/** For each of `next`, the name and relative sign of the same mode in `old`. */
export function sameModes(old: Portrait[], next: Portrait[]): Known[] {
  const [before, after] = [old, next].map((modes) => modes.filter(({ signature }) => signature));
  const matches = recognise(
    before.map(({ signature }) => signature!),
    after.map(({ signature }) => signature!),
  );
  return next.map((mode) => {
    const match = matches[after.indexOf(mode)];
    const was = match && before[match.index];
    return was && isLoopMode(was) === isLoopMode(mode)
      ? { name: was.name, number: was.number, sign: match.sign }
      : undefined;
  });
}

/** Gives each mode the name that it is known by. Newcomers take the first numbers of their kind that are free. */
export function namedAs<Mode extends Named>(modes: Mode[], known: Known[], reserved: Named[] = []): Mode[] {
  const taken: Named[] = [...known.flatMap((match) => match ?? []), ...reserved];
  return modes
    .map((mode, n) => {
      if (known[n]) return { ...mode, number: undefined, ...known[n] };
      let rank = 1;
      while (taken.some((other) => isLoopMode(other) === isLoopMode(mode) && rankOf(other) === rank)) rank++;
      const name = mode.name === 'J0' && rank === 1 ? 'J0' : `${isLoopMode(mode) ? 'J0' : 'J'}${rank}`;
      taken.push({ name });
      return { ...mode, name, number: undefined };
    })
    .sort(byModeName);
}

export const withNames = <T extends Solved>(next: T, known: Known[], reserved?: Named[]): T => ({
  ...next,
  sweep: { ...next.sweep, modes: namedAs(next.sweep.modes, known, reserved) },
});

/** `next` with the names that its modes had in `old`. */
export const inheritNames = <T extends Solved>(old: Solved, next: T): T =>
  withNames(next, sameModes(portraitsOf(old), portraitsOf(next)));
