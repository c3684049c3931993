import type { Meshed } from '../analysis/solved';
import { wavenumber } from '../design/units';

/** So small a solve needs no check of memory. */
const MOST = { unknowns: 1500, radians: 30 };

export const isPreviewedEarly = ({ unknowns, diameter, mesh }: Meshed, hertz: number) =>
  unknowns <= MOST.unknowns && wavenumber(hertz) * diameter <= MOST.radians && !mesh.medium.soil;
