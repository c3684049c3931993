// Sorts pointer events into camera moves and input for the active tool.
import { distance2, lerp2, sub2, type Vec2 } from '../../numerics/vector2';
import { useCamera } from '../state/camera';
import { currentSelection, isSameItem, select } from '../state/document';
import { attempt } from '../state/notices';
import { activeMachine, orbitTool } from '../tools/registry';
import { useTool } from '../tools/tool';
import { DRAG_PIXELS } from '../tools/two-point';
import { orbited, panned, zoomed } from './camera';
import { itemUnder, pointerAt, type Pointer } from './picking';

const ZOOM_PER_PIXEL = 0.0014;
const LONG_PRESS_MS = 600;

interface Listeners {
  onHover(pointer: Pointer | null): void;
  onMenu(pixel: Vec2): void;
}

/** Returns a function that stops listening. */
export function listenForPointer(surface: HTMLElement, { onHover, onMenu }: Listeners): () => void {
  const contacts = new Map<number, Vec2>();
  let mode: 'tool' | 'orbit' | 'pan' | 'pinch' | null = null;
  let origin: Vec2 = [0, 0];
  let hasMoved = false;
  let longPress = 0;

  const pixelOf = (event: MouseEvent): Vec2 => {
    const { left, top } = surface.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  const pointerOf = (event: PointerEvent) =>
    pointerAt(pixelOf(event), {
      shift: event.shiftKey,
      free: event.ctrlKey || event.metaKey,
      reach: event.pointerType === 'touch' ? 18 : 8,
    });

  function openMenu(pointer: Pointer): void {
    const item = itemUnder(pointer);
    if (item && !currentSelection().some((each) => isSameItem(each, item))) select([{ list: item.list, id: item.id }]);
    onMenu(pointer.pixel);
  }

  function modeFor(event: PointerEvent): typeof mode {
    const { id } = useTool.getState();
    if (contacts.size > 1) return 'pinch';
    if (event.button === 1) return 'pan';
    if (event.button === 2 || event.altKey || id === orbitTool.id) return event.shiftKey ? 'pan' : 'orbit';
    return event.pointerType === 'touch' && id === 'select' && !itemUnder(pointerOf(event)) ? 'orbit' : 'tool';
  }

  function down(event: PointerEvent): void {
    surface.focus({ preventScroll: true });
    surface.setPointerCapture(event.pointerId);
    contacts.set(event.pointerId, (origin = pixelOf(event)));
    if (mode === 'tool') activeMachine().cancel?.();
    mode = modeFor(event);
    hasMoved = false;
    if (mode === 'tool') attempt(() => activeMachine().press?.(pointerOf(event)));
    clearTimeout(longPress);
    if (event.pointerType !== 'touch' || mode === 'pinch' || useTool.getState().id !== 'select') return;
    longPress = window.setTimeout(() => {
      activeMachine().cancel?.();
      mode = null;
      openMenu(pointerOf(event));
    }, LONG_PRESS_MS);
  }

  function move(event: PointerEvent): void {
    const [pixel, last] = [pixelOf(event), contacts.get(event.pointerId)];
    hasMoved ||= distance2(pixel, origin) > DRAG_PIXELS;
    if (hasMoved) clearTimeout(longPress);
    if (!last || !mode || mode === 'tool') {
      onHover(mode ? null : pointerOf(event));
      return attempt(() => activeMachine().move(pointerOf(event)));
    }
    const other = [...contacts].find(([id]) => id !== event.pointerId)?.[1];
    contacts.set(event.pointerId, pixel);
    useCamera.setState((camera) => {
      if (mode !== 'pinch') return (mode === 'pan' ? panned : orbited)(camera, sub2(pixel, last));
      if (!other) return camera;
      const middle = lerp2(pixel, other, 0.5);
      return zoomed(
        panned(camera, sub2(middle, lerp2(last, other, 0.5))),
        middle,
        distance2(last, other) / (distance2(pixel, other) || 1),
      );
    });
  }

  function up(event: PointerEvent): void {
    clearTimeout(longPress);
    if (!contacts.delete(event.pointerId)) return;
    if (mode === 'tool')
      attempt(() =>
        event.type === 'pointerup' ? activeMachine().release?.(pointerOf(event)) : activeMachine().cancel?.(),
      );
    else if (!hasMoved && event.button === 2) openMenu(pointerOf(event));
    else if (!hasMoved && mode === 'orbit' && event.pointerType === 'touch') select([]);
    if (contacts.size === 0) mode = null;
  }

  function wheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30) * (event.ctrlKey ? 5 : 1);
    useCamera.setState((camera) =>
      zoomed(camera, pixelOf(event), Math.exp(ZOOM_PER_PIXEL * Math.max(-300, Math.min(300, pixels)))),
    );
  }

  const controller = new AbortController();
  const options = { signal: controller.signal, passive: false };
  surface.addEventListener('pointerdown', down, options);
  surface.addEventListener('pointermove', move, options);
  surface.addEventListener('pointerup', up, options);
  surface.addEventListener('pointercancel', up, options);
  surface.addEventListener('pointerleave', () => onHover(null), options);
  surface.addEventListener('dblclick', () => attempt(() => activeMachine().finish?.()), options);
  surface.addEventListener('contextmenu', (event) => event.preventDefault(), options);
  surface.addEventListener('wheel', wheel, options);
  return () => controller.abort();
}
