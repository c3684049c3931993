// A chart's picture. Over frequency it shares the scrubber's cursor, which moves without a redraw.
import { useEffect, useMemo, useRef, useState, type PointerEvent } from 'react';
import type { Chart, Curve } from '../../analysis/chart';
import { minBy } from '../../numerics/sequences';
import { selectMode, setFrequency, useTheme, useView } from '../state/studio';
import { isOverFrequency, placerOf, plotArea, xRange } from './axes';
import { drawSoon } from './drawing';
import type { PlotlyFigure } from './figure';
import { curveStyle, type Look } from './look';
import { useModes } from './ModeLabel';
import { readingsAt } from './readings';

function Cursor({ chart, look }: { chart: Chart; look: Look }) {
  const frequencyHz = useView((state) => state.frequencyHz);
  const [place, [left, top, right, bottom]] = useMemo(
    () => [placerOf(chart, look), plotArea(chart, look)] as const,
    [chart, look],
  );
  const [x] = place(frequencyHz, 1);
  const dots = readingsAt(chart, frequencyHz, look.selectedMode).map(({ point }) => place(...point));
  return (
    <>
      {chart.kind === 'line' && x >= left && x <= right && (
        <div className="cursor" style={{ top, height: bottom - top, left: x }} />
      )}
      {dots.map(
        ([dotX, dotY], i) =>
          dotY >= top && dotY <= bottom && <div key={i} className="cursor-dot" style={{ left: dotX, top: dotY }} />,
      )}
    </>
  );
}

function scrub(chart: Chart, look: Look, event: PointerEvent<HTMLElement>): void {
  const box = event.currentTarget.getBoundingClientRect();
  const [[left, , right], [from, to]] = [plotArea(chart, look), xRange(chart)];
  const frequencyHz = from + ((to - from) * (event.clientX - box.left - left)) / (right - left);
  useView.setState({ playing: false });
  setFrequency(frequencyHz);
  if (event.type !== 'pointerdown') return;
  const point = minBy(chart.x.values.keys(), (i) => Math.abs(chart.x.values[i] - frequencyHz))!;
  const place = placerOf(chart, look);
  const pixelsTo = ({ values }: Curve) =>
    values[point] === null ? Infinity : Math.abs(place(frequencyHz, values[point])[1] - (event.clientY - box.top));
  const nearest = minBy(
    chart.curves.filter(({ mode, x }) => mode && !x),
    pixelsTo,
  );
  if (nearest && pixelsTo(nearest) < 10) selectMode(nearest.mode!);
}

/** For the curves that have no room for a name. A mode is known by its colour from the thumbnails. */
function Key({ chart, look, curves }: { chart: Chart; look: Look; curves: number[] }) {
  const named = curves.filter((i) => chart.curves[i].name !== chart.curves[i].mode);
  if (named.length === 0) return null;
  return (
    <ul className="chart-key">
      {named.map((i) => {
        const { colour, dash } = curveStyle(chart.curves[i], i, look);
        const borderTopStyle = dash === 'solid' ? 'solid' : dash === 'dot' ? 'dotted' : 'dashed';
        return (
          <li key={i}>
            <span style={{ borderTopColor: colour, borderTopStyle }} />
            {chart.curves[i].name}
          </li>
        );
      })}
    </ul>
  );
}

export function Plot({ chart }: { chart: Chart }) {
  const holder = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  const [theme, modes] = [useTheme(), useModes()];
  const selectedMode = useView((state) => (chart.curves.some((curve) => curve.mode) ? state.mode : null));
  const markersHz = useView((state) => state.markersHz);
  const look = useMemo(
    () => ({ theme, selectedMode, modes, markersHz, ...size }),
    [theme, selectedMode, modes, markersHz, size],
  );
  const [drawn, setDrawn] = useState<{ chart: Chart; look: Look; figure: PlotlyFigure }>();
  useEffect(() => {
    const element = holder.current!;
    const observer = new ResizeObserver(() => setSize({ width: element.clientWidth, height: element.clientHeight }));
    observer.observe(element);
    return () => {
      observer.disconnect();
      drawSoon(element, null);
    };
  }, []);
  useEffect(() => {
    if (look.width > 0 && look.height > 0)
      drawSoon(holder.current!, { chart, look, onDrawn: (figure) => setDrawn({ chart, look, figure }) });
  }, [chart, look]);

  const linked = chart.kind === 'line' &&
    isOverFrequency(chart) && {
      onPointerDown(event: PointerEvent<HTMLElement>) {
        event.currentTarget.setPointerCapture(event.pointerId);
        scrub(chart, look, event);
      },
      onPointerMove: (event: PointerEvent<HTMLElement>) =>
        event.currentTarget.hasPointerCapture(event.pointerId) && scrub(chart, look, event),
    };
  return (
    <>
      <div
        className={`plot ${linked ? 'linked' : ''}`}
        role="img"
        aria-label={`${chart.title}. ${chart.about}`}
        {...linked}
      >
        <div ref={holder} className="plot-holder" />
        {drawn?.figure.labels.map(({ text, colour, box: [left, top, right, bottom] }, i) => (
          <span
            key={i}
            className="plot-label"
            style={{ left: (left + right) / 2, top: (top + bottom) / 2, color: colour }}
          >
            {text}
          </span>
        ))}
        {drawn && isOverFrequency(chart) && <Cursor chart={chart} look={look} />}
      </div>
      {drawn && <Key chart={drawn.chart} look={drawn.look} curves={drawn.figure.unlabelled} />}
    </>
  );
}
