// The Clipper library, made to fail aloud. On some degenerate rings its sweep goes round for ever, and after any failure
// it returns an empty result as if that were the answer.
import { Clipper64, type Paths64 } from 'clipper2-ts';
import { sum } from '../../numerics/sequences';

export class ClipperFailure extends Error {}

interface Internals {
  addPaths(paths: Paths64, ...rest: unknown[]): void;
  doTopOfScanbeam(y: number): void;
  execute(...args: unknown[]): boolean;
}

const internals = Clipper64.prototype as unknown as Internals;
const { addPaths, doTopOfScanbeam, execute } = internals;
/** A sweep stops once at the height of each corner. */
const stopsLeft = new WeakMap<Internals, number>();

internals.addPaths = function (paths, ...rest) {
  stopsLeft.set(this, (stopsLeft.get(this) ?? 0) + 2 * sum(paths.map(({ length }) => length)));
  addPaths.call(this, paths, ...rest);
};

internals.doTopOfScanbeam = function (y) {
  const left = stopsLeft.get(this)!;
  if (left <= 0) throw new ClipperFailure();
  stopsLeft.set(this, left - 1);
  doTopOfScanbeam.call(this, y);
};

internals.execute = function (...args) {
  if (!execute.apply(this, args)) throw new ClipperFailure();
  return true;
};
