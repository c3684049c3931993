// A function space placed in its medium: every element once for each term of the Green's function.
import { mirrored, mirrorOf, withImages, type Medium } from '../medium/medium';
import type { Mesh } from '../mesh/mesh';
import { fromRows } from '../numerics/matrix';
import { sub } from '../numerics/vector3';
import { place } from '../numerics/wasm';
import { extentOf, type Extent } from './directions';
import { packElements } from './element-table';
import { spaceOf, type FunctionSpace, type SupportElement } from './space';
import { tiledSpaceOf, type TiledSpace } from './tiled-space';

export interface ImagedSpace extends TiledSpace {
  medium: Medium;
  extent: Extent;
  /** By image and element, relative to the extent's centre. */
  images: SupportElement[][];
  /** The same for the kernels, one table after another. */
  tables: Float64Array;
}

export const extentWithImages = ({ medium, vertices }: Mesh) =>
  extentOf(withImages(medium, vertices), mirrorOf(medium));

export const imagedSpaceOf = (mesh: Mesh) => inMedium(spaceOf(mesh), mesh.medium, extentWithImages(mesh));

export function inMedium(given: FunctionSpace, medium: Medium, extent: Extent): ImagedSpace {
  const tiled = tiledSpaceOf(given);
  const images = medium.greensFunction.map((image) =>
    tiled.space.support.map((element) => ({
      ...element,
      normal: mirrored(image, element.normal),
      corners: element.corners.map((corner) => sub(mirrored(image, corner), extent.centre)),
    })),
  );
  return { ...tiled, medium, extent, images, tables: fromRows(images.map(packElements)).data };
}

/** Elements as the kernels read them: one table for each image, the first being the elements themselves. */
export interface ElementTables {
  elementCount: number;
  shapeCount: number;
  tables: Float64Array;
  imageSigns: number[];
}

export const tablesOf = ({ space: { support, shapeCount }, medium, tables }: ImagedSpace): ElementTables => ({
  elementCount: support.length,
  shapeCount,
  tables,
  imageSigns: medium.greensFunction.map(({ sign }) => sign),
});

/** What every assembly kernel takes, in the caller's scratch scope. */
export const placeElements = ({ elementCount, shapeCount, tables, imageSigns }: ElementTables) => ({
  elementCount,
  tables: place(tables),
  imageCount: imageSigns.length,
  shapeCount,
  imageSigns: place(Float64Array.from(imageSigns)),
});
