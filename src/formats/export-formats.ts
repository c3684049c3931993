// The files that a design can be written as. The writers are in `export`.

export interface ExportFormat {
  label: string;
  extension: string;
  mime: string;
  needs: 'design' | 'mesh' | 'solution';
  isAtOneFrequency?: boolean;
}

export const EXPORT_FORMATS = {
  design: { label: 'Modescope design', extension: 'json', mime: 'application/json', needs: 'design' },
  touchstone: { label: 'Touchstone: S over the band', extension: 'sNp', mime: 'text/plain', needs: 'solution' },
  nec: { label: 'NEC deck of a wire design', extension: 'nec', mime: 'text/plain', needs: 'mesh' },
  dxf: { label: 'DXF outlines at true scale', extension: 'dxf', mime: 'image/vnd.dxf', needs: 'design' },
  svg: { label: 'SVG outlines at true scale', extension: 'svg', mime: 'image/svg+xml', needs: 'design' },
  kicad: { label: 'KiCad footprint', extension: 'kicad_mod', mime: 'text/plain', needs: 'design' },
  gerber: { label: 'Gerber and drill files', extension: 'zip', mime: 'application/zip', needs: 'design' },
  stl: { label: 'STL mesh', extension: 'stl', mime: 'model/stl', needs: 'mesh' },
  gmsh: { label: 'Gmsh mesh', extension: 'msh', mime: 'text/plain', needs: 'mesh' },
  vtk: {
    label: 'VTK: mode currents for ParaView',
    extension: 'vtk',
    mime: 'text/plain',
    needs: 'solution',
    isAtOneFrequency: true,
  },
  npz: {
    label: 'NumPy: Z and mode vectors',
    extension: 'npz',
    mime: 'application/zip',
    needs: 'solution',
    isAtOneFrequency: true,
  },
  csv: { label: 'CSV: all curves', extension: 'csv', mime: 'text/csv', needs: 'solution' },
  report: { label: 'HTML report', extension: 'html', mime: 'text/html', needs: 'solution' },
} satisfies Record<string, ExportFormat>;

export type ExportName = keyof typeof EXPORT_FORMATS;

export const EXPORT_NAMES = Object.keys(EXPORT_FORMATS) as ExportName[];

export function formatOfFile(file: string): ExportName | undefined {
  const extension = file
    .toLowerCase()
    .split('.')
    .at(-1)!
    .replace(/^(s\d+p|snp|ts)$/, 'sNp');
  return EXPORT_NAMES.find((name) => EXPORT_FORMATS[name].extension === extension);
}
