// A chart with its heading and exports. Over frequency it shares the scrubber's cursor, which moves without a redraw.
import { Download } from 'lucide-react';
import { useEffect, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { tableOf, type Chart } from '../../analysis/chart';
import { minBy } from '../../numerics/sequences';
import { MenuItem, PopupMenu } from '../actions/Menus';
import { downloadTable } from '../export/download';
import { attempt } from '../state/notices';
import { useTheme } from '../state/theme';
import { selectMode, setFrequency, useView } from '../state/view';
import { downloadChart, drawSoon } from './drawing';
import { curveStyle, MARGIN, ROUND_MARGIN, xRange } from './figure';

const isOverFrequency = (chart: Chart) => chart.kind === 'line' && chart.x.label === 'Frequency';

function Cursor({ chart }: { chart: Chart }) {
  const frequencyHz = useView((state) => state.frequencyHz);
  const [from, to] = xRange(chart);
  const share = (frequencyHz - from) / (to - from);
  if (!(share >= 0 && share <= 1)) return null;
  return (
    <div
      className="cursor"
      style={{
        top: MARGIN.t,
        bottom: MARGIN.b,
        left: `calc(${MARGIN.l}px + ${share} * (100% - ${MARGIN.l + MARGIN.r}px))`,
      }}
    />
  );
}

function SmithCursor({ chart, size: { width, height } }: { chart: Chart; size: { width: number; height: number } }) {
  const frequencyHz = useView((state) => state.frequencyHz);
  const point = minBy(chart.x.values.keys(), (i) => Math.abs(chart.x.values[i] - frequencyHz))!;
  const radius = Math.min(width - 2 * ROUND_MARGIN.l, height - 2 * ROUND_MARGIN.t) / 2;
  return chart.curves.map(
    ({ x, values, style }, i) =>
      !style && (
        <div
          key={i}
          className="smith-cursor"
          style={{ left: width / 2 + radius * x![point], top: height / 2 - radius * values[point]! }}
        />
      ),
  );
}

function scrub(chart: Chart, event: PointerEvent<HTMLElement>): void {
  const box = event.currentTarget.getBoundingClientRect();
  const [from, to] = xRange(chart);
  const frequencyHz = from + ((to - from) * (event.clientX - box.left - MARGIN.l)) / (box.width - MARGIN.l - MARGIN.r);
  useView.setState({ playing: false });
  setFrequency(frequencyHz);
  if (event.type !== 'pointerdown' || !chart.y.range) return;
  const [low, high] = chart.y.range;
  const plotHeight = box.height - MARGIN.t - MARGIN.b;
  const pointed = high - ((high - low) * (event.clientY - box.top - MARGIN.t)) / plotHeight;
  const point = minBy(chart.x.values.keys(), (i) => Math.abs(chart.x.values[i] - frequencyHz))!;
  const pixelsTo = (values: (number | null)[]) =>
    (Math.abs((values[point] ?? Infinity) - pointed) * plotHeight) / (high - low);
  const nearest = minBy(
    chart.curves.filter(({ mode, x }) => mode && !x),
    ({ values }) => pixelsTo(values),
  );
  if (nearest && pixelsTo(nearest.values) < 10) selectMode(nearest.mode!);
}

/** Modes are known by their colour from the thumbnails, so only other curves are named here. */
function Key({ chart }: { chart: Chart }) {
  const theme = useTheme((state) => state.theme);
  const named = chart.curves.flatMap((curve, i) =>
    chart.kind === 'map' ||
    curve.style === 'ghost' ||
    (curve.mode && (curve.name === curve.mode || curve.style === 'pinned'))
      ? []
      : [{ name: curve.name, ...curveStyle(curve, i, theme) }],
  );
  if (named.length === 0) return null;
  return (
    <ul className="chart-key">
      {named.map(({ name, colour, dash }, i) => (
        <li key={i}>
          <span
            style={{
              borderTopColor: colour,
              borderTopStyle: dash === 'solid' ? 'solid' : dash === 'dot' ? 'dotted' : 'dashed',
            }}
          />
          {name}
        </li>
      ))}
    </ul>
  );
}

export function ExportMenu({ name, children }: { name: string; children: ReactNode }) {
  return (
    <PopupMenu
      trigger={
        <button type="button" className="icon-button small" aria-label={`Export ${name}`} title="Export">
          <Download size={14} aria-hidden />
        </button>
      }
    >
      {children}
    </PopupMenu>
  );
}

export function ChartView({ chart, tools }: { chart: Chart; tools?: ReactNode }) {
  const holder = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  const theme = useTheme((state) => state.theme);
  const selectedMode = useView((state) => (chart.curves.some((curve) => curve.mode) ? state.mode : null));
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
    if (size.width > 0) drawSoon(holder.current!, { chart, look: { theme, selectedMode, ...size } });
  }, [chart, theme, selectedMode, size]);

  const linked = isOverFrequency(chart) && {
    onPointerDown(event: PointerEvent<HTMLElement>) {
      event.currentTarget.setPointerCapture(event.pointerId);
      scrub(chart, event);
    },
    onPointerMove: (event: PointerEvent<HTMLElement>) =>
      event.currentTarget.hasPointerCapture(event.pointerId) && scrub(chart, event),
  };
  return (
    <figure className={`chart ${chart.kind}`} data-testid={`chart-${chart.id}`}>
      <figcaption>
        <h3 title={chart.about}>{chart.title}</h3>
        {tools}
        <ExportMenu name={chart.title}>
          <MenuItem onSelect={() => attempt(() => downloadChart(chart, 'png'))}>PNG</MenuItem>
          <MenuItem onSelect={() => attempt(() => downloadChart(chart, 'svg'))}>SVG</MenuItem>
          <MenuItem onSelect={() => downloadTable(tableOf(chart))}>CSV</MenuItem>
        </ExportMenu>
      </figcaption>
      <div
        className={`plot ${linked ? 'linked' : ''}`}
        role="img"
        aria-label={`${chart.title}. ${chart.about}`}
        {...linked}
      >
        <div ref={holder} className="plot-holder" />
        {linked && <Cursor chart={chart} />}
        {chart.kind === 'smith' && <SmithCursor chart={chart} size={size} />}
      </div>
      <Key chart={chart} />
    </figure>
  );
}
