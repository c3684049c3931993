import { Layers } from 'lucide-react';
import { setWorkPlane } from '../state/camera';
import type { Figure } from '../viewport/figures';
import { figuresOnScreen, metalUnder, type Pointer } from '../viewport/picking';
import { chooseTool, showDraft, type Tool } from './tool';

const plateUnder = (pointer: Pointer) =>
  metalUnder(
    pointer,
    figuresOnScreen().filter((figure) => figure.face),
  )?.figure;

export const drawOnPlate = ({ body, face }: Figure) =>
  face && setWorkPlane({ name: 'plate', part: body.id, frame: face.frame });

export const planePickerTool: Tool = {
  id: 'plane',
  label: 'Draw on a plate',
  icon: Layers,
  shortcut: 'K',
  hint: 'Click a plate to make it the work plane.',
  start: () => ({
    move(pointer) {
      const plate = plateUnder(pointer);
      showDraft({ hovered: plate && { list: 'parts', id: plate.body.id } });
    },
    release(pointer) {
      const plate = plateUnder(pointer);
      if (!plate) return;
      drawOnPlate(plate);
      chooseTool('select');
    },
  }),
};
