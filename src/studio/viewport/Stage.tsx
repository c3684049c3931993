// The WebGL canvas, with what to say when there is none or it is lost.
import { useCallback, useEffect, useRef, useState } from 'react';
import { ErrorBoundary } from '../controls/ErrorBoundary';
import { RendererContext } from './objects';
import { createRenderer, type Renderer } from './renderer';
import { Scene, stage } from './Scene';

const RETRY_MS = 1500;

function hasWebGl(): boolean {
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return context !== null;
}

const noWebGl = (
  <p className="stage-message" role="alert">
    <strong>The 3D view needs WebGL 2, which this browser has switched off or lacks.</strong> Turn on hardware
    acceleration in its settings, or use another browser. Your design is kept, and outlines, thumbnails, plots and
    tables still work.
  </p>
);

function Canvas({ onLost }: { onLost(): void }) {
  const holder = useRef<HTMLDivElement>(null);
  const [renderer, setRenderer] = useState<Renderer | null>(null);
  useEffect(() => {
    const made = createRenderer();
    const canvas = holder.current!.appendChild(made.gl.domElement);
    canvas.addEventListener('webglcontextlost', onLost);
    setRenderer((stage.current = made));
    return () => {
      stage.current = null;
      canvas.removeEventListener('webglcontextlost', onLost);
      canvas.remove();
      made.dispose();
    };
  }, [onLost]);
  return (
    <div ref={holder} className="stage">
      <RendererContext value={renderer}>{renderer && <Scene />}</RendererContext>
    </div>
  );
}

export function Stage() {
  const [canDraw, setCanDraw] = useState(hasWebGl);
  const [generation, setGeneration] = useState(0);
  const [isLost, setIsLost] = useState(false);

  const onLost = useCallback(() => {
    setIsLost(true);
    setTimeout(() => {
      setCanDraw(hasWebGl());
      setGeneration((count) => count + 1);
      setIsLost(false);
    }, RETRY_MS);
  }, []);

  if (!canDraw) return noWebGl;
  if (isLost)
    return (
      <p className="stage-message" role="alert">
        The graphics driver dropped the 3D view. Restarting it; your design is kept.
      </p>
    );
  return (
    <ErrorBoundary key={generation} fallback={() => noWebGl}>
      <Canvas onLost={onLost} />
    </ErrorBoundary>
  );
}
