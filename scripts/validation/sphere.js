// A conducting sphere's eigenvalues are ratios of spherical Bessel functions.
import { wavenumber } from '../../src/design/units';
import { range, sum } from '../../src/numerics/sequences';
import { cross, dot3 } from '../../src/numerics/vector3';
import { referenceDesign, solve } from '../../test/support/engine.js';
import { fixed, percent, table } from './markdown.js';

const ORDERS = 5;

/** By its series, since upward recurrence loses it at small x. */
function besselJ(n, x) {
  let term = range(n).reduce((product, i) => (product * x) / (2 * i + 3), 1);
  let total = term;
  for (let k = 1; k < 30; k++) total += term *= (-x * x) / (2 * k * (2 * n + 2 * k + 1));
  return total;
}

function besselY(n, x) {
  if (n < 1) return (n === 0 ? -Math.cos(x) : Math.sin(x)) / x;
  return ((2 * n - 1) / x) * besselY(n - 1, x) - besselY(n - 2, x);
}

/** The derivative of x f(x). */
const riccatiSlope = (f, n, x) => x * f(n - 1, x) - n * f(n, x);

const exactFamilies = (x) =>
  range(ORDERS).flatMap((i) => {
    const n = i + 1;
    return [
      { name: `TM${n}`, count: 2 * n + 1, value: -riccatiSlope(besselY, n, x) / riccatiSlope(besselJ, n, x) },
      { name: `TE${n}`, count: 2 * n + 1, value: -besselY(n, x) / besselJ(n, x) },
    ];
  });

function equalVolumeRadius({ vertices, elements }) {
  const volumes = elements.map(({ corners }) => {
    const [a, b, c] = corners.map((corner) => vertices[corner]);
    return Math.abs(dot3(a, cross(b, c))) / 6;
  });
  return Math.cbrt((3 * sum(volumes)) / (4 * Math.PI));
}

function rowsAt(eigenvalues, x) {
  const ofSign = (sign) => eigenvalues.filter((value) => sign * value > 0).sort((a, b) => Math.abs(a) - Math.abs(b));
  const [capacitive, inductive] = [ofSign(-1), ofSign(1)];
  return exactFamilies(x).map(({ name, count, value }) => {
    const found = (value < 0 ? capacitive : inductive).splice(0, count);
    if (found.length < count) throw new Error(`Only ${found.length} of the ${count} ${name} modes were found.`);
    const [worst] = found.sort((a, b) => Math.abs(b - value) - Math.abs(a - value));
    return { x, name, count, value, worst, difference: worst / value - 1 };
  });
}

const figures = (value) => value.toPrecision(4).replace('-', '−').replace('e+', 'e');

export async function sphereSection() {
  const design = referenceDesign('mesh-sphere');
  const { sweep, meshed } = await solve(design, { atHz: [design.sweep.startHz, design.sweep.stopHz] });
  const radius = equalVolumeRadius(meshed.mesh);
  const rows = sweep.frequenciesHz.flatMap((hertz, i) =>
    rowsAt(
      sweep.modes.map(({ eigenvalues }) => eigenvalues[i]),
      wavenumber(hertz) * radius,
    ),
  );
  const largest = Math.max(...rows.map(({ difference }) => Math.abs(difference)));
  const count = sum(exactFamilies(1).map((family) => family.count));
  const text = `## The sphere

\`test/reference/mesh-sphere.modescope.json\` has ${meshed.mesh.elements.length} flat triangles and ${meshed.unknowns} unknowns. The exact values are those of the sphere of equal volume: λ = −yₙ(ka) / jₙ(ka) for TE modes and λ = −[ka yₙ(ka)]′ / [ka jₙ(ka)]′ for TM modes. Each row shows the worst of a family's 2n + 1 modes. The error grows with the order, as each lobe of current gets fewer triangles.

${table(
  ['ka', 'Family', 'Modes', 'Exact λ', 'Our worst λ', 'Difference'],
  rows.map((row) => [
    fixed(row.x, 2),
    row.name,
    row.count,
    figures(row.value),
    figures(row.worst),
    percent(row.difference, 2),
  ]),
)}`;
  return {
    summaries: [['Exact sphere', `${count} modes at two sizes; largest difference in λ ${fixed(100 * largest, 1)} %`]],
    text,
  };
}
