// The electric field integral equation (EFIE) in mixed potentials, discretised by Galerkin's method of moments:
// Z = R + jX = (jη / 4π)(kA − Φ/k). In a dielectric it is the volume equation, and X gains −ηM / k(ε − 1).
// It depends on the mesh and its medium alone.
import { FREE_SPACE_OHMS, wavenumber } from '../design/units';
import type { Mesh } from '../mesh/mesh';
import type { CompressedRows } from '../numerics/compressed-rows';
import type { RankCut } from '../numerics/decompositions';
import { LastResult } from '../numerics/last-result';
import type { Matrix } from '../numerics/matrix';
import { memoFor } from '../numerics/memo';
import { sparseOperator, sumOf, type SymmetricOperator } from '../numerics/symmetric-operator';
import { classReactance } from './class-assembler';
import type { Resolution } from './directions';
import { imagedSpaceOf, tablesOf, type ElementTables, type ImagedSpace } from './imaged-space';
import { cloudsOf, type Cloud } from './moment-grid';
import { integrateNearPairs } from './near-pairs';
import { polarisationEnergy } from './polarisation-energy';
import { radiationFactor, resistanceOperator } from './radiation-assembler';
import { reactanceOperator } from './reactance-assembler';
import { gapVectors, spaceOf, type FunctionSpace } from './space';
import { symmetrised, symmetryClassesOf, type SymmetryClasses } from './symmetry-classes';

/** A typical diagonal entry of X, in ohms, given how the basis functions are scaled. */
export const reactanceScale = (frequencyHz: number) => FREE_SPACE_OHMS / (4 * Math.PI * wavenumber(frequencyHz));

export class Efie {
  readonly space: FunctionSpace;
  /** Gaps × N: ports, then loads. */
  readonly gaps: Matrix;
  readonly imaged: ImagedSpace;
  private readonly nearPairs = memoFor(integrateNearPairs);
  private readonly tables: ElementTables;
  private symmetry?: { classes?: SymmetryClasses };
  private knownClouds?: Cloud[];
  private readonly energies = new Map<string, CompressedRows>();

  constructor(readonly mesh: Mesh) {
    this.imaged = imagedSpaceOf(mesh);
    this.tables = tablesOf(this.imaged);
    this.space = spaceOf(mesh);
    this.gaps = gapVectors(this.space, mesh.gapFields);
  }

  get clouds(): Cloud[] {
    return (this.knownClouds ??= cloudsOf(this.imaged));
  }

  get classes(): SymmetryClasses | undefined {
    return (this.symmetry ??= { classes: symmetryClassesOf(this.imaged, this.mesh) }).classes;
  }

  /** X, N × N in ohms. f X is an entire function of f². */
  reactanceAt(frequencyHz: number): SymmetricOperator {
    const [k, { classes }] = [wavenumber(frequencyHz), this];
    const permittivities = new Map(this.mesh.slabs.map(({ part, permittivity }) => [part, permittivity]));
    const whole = () => reactanceOperator(this.imaged, this.nearPairs(this.tables), k);
    return sumOf([
      classes ? classReactance(classes, this.nearPairs(classes.elements), k, whole) : whole(),
      ...[...permittivities].map(([part, permittivity]) =>
        this.polarisationEnergyOf(part, -FREE_SPACE_OHMS / (k * (permittivity - 1))),
      ),
    ]);
  }

  /** M = ∫ fₘ · fₙ dV over one dielectric, N × N in 1/m, times a factor. */
  polarisationEnergyOf(part: string, factor = 1): SymmetricOperator {
    if (!this.energies.has(part)) {
      const energy = polarisationEnergy(this.mesh, part);
      this.energies.set(part, this.classes ? symmetrised(energy, this.classes) : energy);
    }
    return sparseOperator(this.energies.get(part)!, factor);
  }

  /** R, N × N in ohms. R / f² is an entire function of f². */
  resistanceAt(frequencyHz: number, resolution: Resolution): SymmetricOperator {
    return resistanceOperator(this.imaged, wavenumber(frequencyHz), resolution);
  }

  /** S, rank × N, with SᵀS = R to within the cut. */
  radiationFactorAt(frequencyHz: number, cut: Required<RankCut>): Matrix {
    return radiationFactor(this.imaged, wavenumber(frequencyHz), cut);
  }
}

const last = new LastResult<Mesh, Efie>();

/** This thread's one cached operator. Each task brings a new copy of its mesh, so meshes are compared by content. */
export const efieOf = (mesh: Mesh) => last.get(mesh) ?? last.set(mesh, new Efie(mesh));
