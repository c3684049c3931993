// Metal and dielectric alike as a cloud of current moments, for whatever judges a current by its coarse shape.
import type { Mesh } from '../mesh/mesh';
import { sum } from '../numerics/sequences';
import { zeroArray } from '../numerics/temporaries';
import type { Vec3 } from '../numerics/vector3';
import { elementCurrents, samplerOf } from './currents';
import { prismMoments, prismsOf } from './polarisation';

/** The elements of metal, then the prisms. A prism's weight, in m², is its share of a cube's face as large as all. */
export function cellsOf(mesh: Mesh): { centres: Vec3[]; weights: number[] } {
  const [{ centres, areas }, prisms] = [samplerOf(mesh), prismsOf(mesh)];
  const side = Math.cbrt(sum(prisms.map(({ volume }) => volume)));
  return {
    centres: [...centres, ...prisms.map(({ centre }) => centre)],
    weights: [...areas, ...prisms.map(({ volume }) => volume / side)],
  };
}

/** ∫ J over each cell, xyz after xyz, in A·m. */
export function cellMoments(mesh: Mesh, coefficients: Float64Array): Float64Array {
  const sampler = samplerOf(mesh);
  const onMetal = elementCurrents(sampler, coefficients);
  for (let i = 0; i < onMetal.length; i++) onMetal[i] *= sampler.measures[Math.floor(i / 3)];
  if (mesh.slabs.length === 0) return onMetal;
  const inDielectrics = prismMoments(mesh, coefficients);
  const moments = zeroArray(onMetal.length + inDielectrics.length);
  moments.set(onMetal);
  moments.set(inDielectrics, onMetal.length);
  return moments;
}
