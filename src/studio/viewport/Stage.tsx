// The WebGL canvas, with what to say when there is none or it is lost.
import { Canvas } from '@react-three/fiber';
import { useState } from 'react';
import { setConsoleFunction } from 'three';
import { ErrorBoundary } from '../controls/ErrorBoundary';
import { Scene, stage } from './Scene';

const RETRY_MS = 1500;

// @react-three/fiber makes a THREE.Clock, whose deprecation notice is nothing a user can act on.
setConsoleFunction((level, message, ...details) => {
  if (!message.startsWith('THREE.Clock')) console[level](message, ...details);
});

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

export function Stage() {
  const [canDraw, setCanDraw] = useState(hasWebGl);
  const [generation, setGeneration] = useState(0);
  const [isLost, setIsLost] = useState(false);

  function onLost(event: Event) {
    if (!(event.target as HTMLCanvasElement).isConnected) return;
    stage.current = null;
    setIsLost(true);
    setTimeout(() => {
      setCanDraw(hasWebGl());
      setGeneration((count) => count + 1);
      setIsLost(false);
    }, RETRY_MS);
  }

  if (!canDraw) return noWebGl;
  if (isLost)
    return (
      <p className="stage-message" role="alert">
        The graphics driver dropped the 3D view. Restarting it; your design is kept.
      </p>
    );
  return (
    <ErrorBoundary key={generation} fallback={() => noWebGl}>
      <Canvas
        className="stage"
        frameloop="demand"
        flat
        dpr={[1, 2]}
        events={undefined}
        onCreated={({ gl }) => gl.domElement.addEventListener('webglcontextlost', onLost)}
      >
        <Scene />
      </Canvas>
    </ErrorBoundary>
  );
}
