// Asks the user for a point on the metal, on behalf of a panel.
import { Crosshair } from 'lucide-react';
import type { Vec3 } from '../../numerics/vector3';
import { metalUnder, type Pointer } from '../viewport/picking';
import { snap } from '../viewport/snapping';
import { gapAlong } from './sites';
import { chooseTool, showDraft, type Tool } from './tool';

let answer: (point: Vec3) => void = () => {};

function pointUnder(pointer: Pointer): Vec3 | undefined {
  const hit = metalUnder(pointer);
  const site = hit && gapAlong(pointer, hit);
  if (site && 'at' in site) return site.at;
  return (hit?.figure.face && snap(pointer, hit.figure.face.frame, { figures: [hit.figure] })?.point) ?? hit?.point;
}

export const pointPickerTool: Tool = {
  id: 'point',
  label: 'Pick a point',
  icon: Crosshair,
  hint: 'Click a point on the metal.',
  start: () => ({
    move(pointer) {
      const point = pointUnder(pointer);
      showDraft({ snap: point && { point, kind: 'grid' } });
    },
    release(pointer) {
      const point = pointUnder(pointer);
      if (!point) return;
      answer(point);
      chooseTool('select');
    },
  }),
};

export function pickPoint(use: (point: Vec3) => void): void {
  answer = use;
  chooseTool(pointPickerTool.id);
}
