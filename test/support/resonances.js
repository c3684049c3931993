import { bestAssignment } from '../../src/numerics/assignment';

/** A degree of angle moves a resonance by about 1 % / Q, so flat curves and the band's very ends are not judged. */
export function resonanceFaults(found, expected, { startHz, stopHz }) {
  const isSharp = (least) => (r) =>
    r.qHarrington >= least && r.frequencyHz > 1.04 * startHz && r.frequencyHz < stopHz / 1.04;
  const isNear = (a, b) => Math.abs(b.frequencyHz / a.frequencyHz - 1) <= 0.015 + 0.01 / a.qHarrington;
  function without(partners, list, agrees) {
    const fits = list.map((a) => partners.map((b) => +agrees(a, b)));
    const chosen = bestAssignment(fits, partners.length);
    return list.filter((_, i) => !fits[i][chosen[i]]);
  }
  const missing = without(
    found,
    expected.filter(isSharp(0.8)),
    (a, b) => isNear(a, b) && Math.abs(b.qHarrington / a.qHarrington - 1) <= 0.15,
  );
  const spurious = without(expected, found.filter(isSharp(1.2)), isNear);
  return [
    ...missing.map((r) => `missing ${r.frequencyHz} Hz, Q ${r.qHarrington}`),
    ...spurious.map((r) => `false ${r.frequencyHz} Hz`),
  ];
}
