// The caption, the colour bar and the scale.
import { RAMPS } from '../../analysis/palette';
import { roundNumber } from '../../design/edit/values';
import { formatLength } from '../../design/units';
import { gridStep, unitsPerPixel } from '../geometry/camera';
import { scaleOfPainting, type ColourScale } from '../paint/painting';
import { scaleLabels } from '../paint/scale-ticks';
import {
  currentlyShown,
  useCamera,
  useDocument,
  useIsOutdated,
  useResults,
  useShown,
  useStage,
  useView,
} from '../state/studio';
import { nearFieldScale, patternScale } from './Fields';

function ColourBar({ scale, about }: { scale: ColourScale; about: string }) {
  const { title, ticks } = scaleLabels(scale);
  const colours = RAMPS[scale.ramp];
  return (
    <figure className="colour-bar" title={about}>
      <figcaption>{title}</figcaption>
      <div className="ramp" style={{ background: `linear-gradient(to right, ${colours.join()})` }}>
        {scale.isSaturated?.[0] && <span className="beyond low" style={{ background: colours[0] }} />}
        {scale.isSaturated?.[1] && <span className="beyond high" style={{ background: colours.at(-1) }} />}
        <ol>
          {ticks.map(({ text, share }) => (
            <li key={text} style={{ left: `${100 * share}%` }}>
              {text}
            </li>
          ))}
        </ol>
      </div>
    </figure>
  );
}

export function Caption() {
  const shown = useShown();
  const isOutdated = useIsOutdated();
  const isSolved = useResults((state) => state.solution !== null);
  const mode = useView((state) => state.mode);
  const isCoarse = useResults((state) => (shown?.isPreview ? state.preview?.isCoarse : state.isCoarse));
  if (!shown && !isSolved) return <span className="spacer" />;
  return (
    <div className={`caption ${isOutdated ? 'outdated' : ''}`} data-testid="caption">
      <strong>
        {shown?.title ?? mode}
        {isCoarse && ', on a coarse mesh'}
      </strong>
      <span>{shown?.detail ?? 'Too weak to compute at this frequency.'}</span>
    </div>
  );
}

/** The colour bars that the view needs: the field's, then the metal's. */
export function colourScales(): ColourScale[] {
  const { pattern, nearField } = useStage.getState();
  const painting = currentlyShown()?.painting;
  return [
    pattern && patternScale(pattern),
    nearField && nearFieldScale(nearField.chart),
    painting && scaleOfPainting(painting),
  ].filter((scale) => !!scale);
}

export function ColourBars() {
  useShown();
  useStage();
  const about =
    'Peak values; a mode is scaled to JᵀRJ = 1 W. A pointed end means that some values lie beyond it, as on a rim, where current is singular.';
  return (
    <div className="colour-bars">
      {colourScales().map((scale) => (
        <ColourBar key={scale.label} scale={scale} about={about} />
      ))}
    </div>
  );
}

export function ScaleBar() {
  const unit = useDocument((state) => state.model.unit);
  const step = useCamera(gridStep);
  const perPixel = useCamera(unitsPerPixel);
  const length = roundNumber(56 * perPixel);
  return (
    <div className="scale-bar" title={`The fine grid, which points snap to, is ${formatLength(step, unit)}.`}>
      {formatLength(length, unit)}
      <span style={{ width: length / perPixel }} />
    </div>
  );
}
