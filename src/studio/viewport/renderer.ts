// WebGL on a canvas that follows the camera, and draws a frame only when asked.
import { OrthographicCamera, PerspectiveCamera, Scene, Vector2, WebGLRenderer } from 'three';
import { sizeOf } from '../../analysis/placement';
import { addScaled, clamp } from '../../numerics/vector3';
import { useCamera } from '../state/camera';
import { currentModel } from '../state/document';
import { axesOf, eyeDistance, FIELD_OF_VIEW_DEG, type Camera } from './camera';

export function threeCamera(camera: Camera): OrthographicCamera | PerspectiveCamera {
  const { span, width, height, target } = camera;
  const depth = 12 * span + 3 * sizeOf(currentModel());
  const eye = eyeDistance(camera);
  const halfWidth = (span * width) / height / 2;
  const result = camera.perspective
    ? new PerspectiveCamera(FIELD_OF_VIEW_DEG, width / height, eye / 20, eye + depth)
    : new OrthographicCamera(-halfWidth, halfWidth, span / 2, -span / 2, eye - depth, eye + depth);
  const { up, toward } = axesOf(camera);
  result.position.set(...addScaled(target, toward, eye));
  result.up.set(...up);
  result.lookAt(...target);
  return result;
}

export function createRenderer() {
  const gl = new WebGLRenderer({ antialias: true, alpha: true });
  const scene = new Scene();
  let request = 0;

  function draw(): void {
    request = 0;
    const camera = useCamera.getState();
    const [size, ratio] = [gl.getSize(new Vector2()), clamp(devicePixelRatio, 1, 2)];
    if (size.x !== camera.width || size.y !== camera.height || ratio !== gl.getPixelRatio())
      gl.setDrawingBufferSize(camera.width, camera.height, ratio);
    gl.render(scene, threeCamera(camera));
  }

  function invalidate(): void {
    request ||= requestAnimationFrame(draw);
  }

  const stopFollowing = useCamera.subscribe(invalidate);

  function dispose(): void {
    stopFollowing();
    cancelAnimationFrame(request);
    // No frame may be requested from now on.
    request = -1;
    gl.dispose();
  }

  return { gl, scene, invalidate, dispose };
}

export type Renderer = ReturnType<typeof createRenderer>;
