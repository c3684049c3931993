// A chart as Plotly's data and layout.
import type { Data, Layout, Shape } from 'plotly.js';
import type { Axis, Chart } from '../../analysis/chart';
import { mostDigits } from '../../analysis/digits';
import { RAMPS } from '../../analysis/palette';
import { maxOf } from '../../numerics/sequences';
import type { Vec2 } from '../../numerics/vector2';
import { INKS } from '../paint/inks';
import { plotArea, scaleOf, xRange, yRange } from './axes';
import { labelsOf, type Label } from './labels';
import { curveStyle, fontSizeOf, inert, isRound, marginOf, type Look } from './look';
import { mergedTraces, type LineTrace } from './merged-traces';
import { polarAxes, polarTrace } from './polar';

/** Puts a break between points that must not be joined. */
function withBreaks(xs: number[], ys: (number | null)[], jump = Infinity) {
  const points = { x: [] as number[], y: [] as (number | null)[] };
  ys.forEach((y, i) => {
    const before = ys[i - 1];
    if (y && before && Math.abs(y - before) > jump && (y * before < 0 || jump > 100)) {
      points.x.push(xs[i]);
      points.y.push(null);
    }
    points.x.push(xs[i]);
    points.y.push(y);
  });
  return points;
}

const PRINT_FONT = 'Helvetica, Arial, sans-serif';
/** In points, as Plotly lays out the key under a printed plot. */
const [KEY_ROW, KEY_SWATCH] = [19, 46];

export interface PlotlyFigure {
  data: Data[];
  layout: Partial<Layout>;
  /** The curves that have no name on the plot. */
  unlabelled: number[];
  /** On the screen the page writes them, since Plotly takes as long over them as over the curves. */
  labels: Label[];
}

function overlayOf(chart: Chart, look: Look) {
  const { labels, markers, unlabelled } = labelsOf(chart, look);
  const [left, top, right, bottom] = plotArea(chart, look);
  const at = ([x, y]: Vec2) => ({
    xref: 'paper' as const,
    yref: 'paper' as const,
    x: (x - left) / (right - left),
    y: (bottom - y) / (bottom - top),
  });
  const annotations = (look.print ? labels : []).map(({ text, colour, box }) => ({
    ...at([(box[0] + box[2]) / 2, (box[1] + box[3]) / 2]),
    text: inert(text),
    xanchor: 'center' as const,
    yanchor: 'middle' as const,
    showarrow: false,
    font: { color: colour },
  }));
  const radius = fontSizeOf(look) / 3.2;
  const dots = markers.map(([x, y]): Partial<Shape> => {
    const [low, high] = [at([x - radius, y + radius]), at([x + radius, y - radius])];
    const { text, panel } = INKS[look.theme];
    return {
      type: 'circle',
      xref: 'paper',
      yref: 'paper',
      x0: low.x,
      y0: low.y,
      x1: high.x,
      y1: high.y,
      fillcolor: text,
      line: { color: panel, width: 0.8 },
    };
  });
  return { annotations, dots, labels, unlabelled };
}

export function figureOf(chart: Chart, look: Look): PlotlyFigure {
  const { theme, selectedMode, width, height, print } = look;
  const inks = INKS[theme];
  const [size, stroke] = [fontSizeOf(look), print ? 0.7 : 1];
  const { annotations: names, dots, labels, unlabelled } = overlayOf(chart, look);
  const x = scaleOf(chart.x, xRange(chart));
  const y = scaleOf(chart.y, yRange(chart));
  const scaled = (values: (number | null)[], factor: number) =>
    values.map((value) => (value === null ? null : value / factor));
  const frame = print ? inks.text : inks.axis;
  const lines = {
    gridcolor: inks.grid,
    gridwidth: stroke ** 2,
    linecolor: frame,
    linewidth: stroke ** 2,
    tickcolor: frame,
    tickwidth: stroke ** 2,
  };
  const axis = (spec: Axis, scale: typeof x, range = spec.range) => ({
    ...lines,
    showline: true,
    mirror: Boolean(print),
    zeroline: false,
    fixedrange: true,
    automargin: false,
    ticks: 'outside' as const,
    ticklen: 3,
    title: { text: scale.title, standoff: print ? 3 : 6, font: { size: print ? size : 11 } },
    ...(spec.log
      ? { type: 'log' as const, exponentformat: 'power' as const }
      : { dtick: spec.step && spec.step / scale.factor }),
    ...(range && { range: range.map((value) => (spec.log ? Math.log10(value / scale.factor) : value / scale.factor)) }),
  });
  const margin = marginOf(chart, look);
  const entryWidth =
    KEY_SWATCH +
    0.56 *
      size *
      maxOf(
        unlabelled.map((i) => chart.curves[i].name.length),
        0,
      );
  const keyRows = Math.ceil(unlabelled.length / Math.max(1, Math.floor((width - margin.l - margin.r) / entryWidth)));
  const keyHeight = print ? KEY_ROW * keyRows : 0;
  const background = print?.isTransparent ? 'rgba(0,0,0,0)' : inks.panel;
  const layout: Partial<Layout> = {
    width,
    height: height + keyHeight,
    dragmode: false,
    hovermode: 'closest',
    showlegend: keyHeight > 0,
    legend: {
      orientation: 'h',
      x: 0.5,
      xanchor: 'center',
      y: -(margin.b - 6) / (height - margin.t - margin.b),
      yanchor: 'top',
      bgcolor: 'rgba(0,0,0,0)',
      maxheight: 1000,
    } as Layout['legend'],
    margin: { ...margin, b: margin.b + keyHeight, autoexpand: Boolean(chart.rows) } as Layout['margin'],
    paper_bgcolor: background,
    plot_bgcolor: background,
    annotations: names,
    shapes: dots,
    font: {
      family: print ? PRINT_FONT : "'Inter Variable', system-ui, sans-serif",
      size,
      color: print ? inks.text : inks.muted,
    },
    hoverlabel: { bgcolor: inks.panel, bordercolor: inks.axis, font: { color: inks.text, size: 11 } },
    ...(print?.hasTitle && {
      title: { text: inert(chart.title), font: { size: 9 }, y: 1, yanchor: 'top', pad: { t: 4 } },
    }),
  };

  if (chart.rows) {
    const rows = scaleOf(chart.rows, chart.rows.values);
    const isMap = chart.x.unit === chart.rows.unit;
    const colorscale = RAMPS.magnitude.map((colour, i, all): [number, string] => [i / (all.length - 1), colour]);
    const trace = {
      type: 'heatmap',
      x: scaled(chart.x.values, x.factor),
      y: scaled(chart.rows.values, rows.factor),
      z: chart.curves.map((curve) =>
        chart.y.log
          ? curve.values.map((value) => (value ? 20 * Math.log10(value) : null))
          : scaled(curve.values, y.factor),
      ),
      colorscale,
      colorbar: {
        title: {
          text: chart.y.log ? inert(`${chart.y.label} (dB ${chart.y.unit})`) : y.title,
          side: 'right',
          font: { size },
        },
        thickness: 10,
        outlinewidth: 0,
      },
      hovertemplate: `%{x:.4g}, %{y:.4g}: %{z:.4g}<extra></extra>`,
    };
    return {
      labels,
      unlabelled,
      data: [trace as Data],
      layout: {
        ...layout,
        xaxis: { ...axis(chart.x, x), ...(isMap && { constrain: 'domain' as const }) },
        yaxis: {
          ...axis(chart.rows, rows),
          ...(isMap && { constrain: 'domain' as const, scaleanchor: 'x' as const, scaleratio: rows.factor / x.factor }),
        },
      },
    };
  }

  // The points that a narrow resonance adds must read differently.
  const digits = Math.max(4, chart.x.unit === 'Hz' ? mostDigits(chart.x.values) : 0);
  const data = chart.curves.map((curve, index) => {
    const { colour, dash } = curveStyle(curve, index, look);
    const isFaint = curve.style === 'ghost' || curve.style === 'pinned';
    const isStrong = !isFaint && (curve.style === 'total' || (curve.mode !== undefined && curve.mode === selectedMode));
    const xs = scaled(curve.x ?? chart.x.values, x.factor) as number[];
    const common = {
      name: inert(curve.name),
      mode: curve.style === 'points' || xs.length === 1 ? 'markers' : chart.withMarkers ? 'lines+markers' : 'lines',
      line: {
        color: colour,
        dash,
        ...(print && !isRound(chart) && { simplify: false }),
        width: print ? (curve.style === 'total' ? 1.5 : 1.1) : isStrong ? 2.6 : 1.4,
      },
      marker: { color: colour, size: stroke * (curve.style === 'points' ? 8 : 5) },
      ...(chart.withMarkers && !isRound(chart) && { cliponaxis: false }),
      opacity: curve.style === 'ghost' ? 0.28 : 1,
      showlegend: Boolean(print) && unlabelled.includes(index),
      ...(curve.style === 'ghost' && { hoverinfo: 'skip' }),
    };
    const hover = (text: string) =>
      curve.style === 'ghost' ? {} : { hovertemplate: `${inert(curve.name)}: ${text}<extra></extra>` };
    if (chart.kind === 'polar')
      return { ...common, ...polarTrace(chart, curve), ...hover(`%{customdata:.2f} ${y.unit} at %{theta}`) };
    if (chart.kind === 'smith') {
      // z = (1 + Γ) / (1 − Γ)
      const parts = curve.values.map((im, i) => ({
        re: curve.x![i],
        im: im!,
        size: (1 - curve.x![i]) ** 2 + im! ** 2,
      }));
      const [real, imag] = [
        parts.map(({ re, im, size }) => (1 - re * re - im * im) / size),
        parts.map(({ im, size }) => (2 * im) / size),
      ];
      return { ...common, type: 'scattersmith', real, imag, ...hover('z = %{real:.3f} %{imag:+.3f}j') };
    }
    return {
      ...common,
      type: 'scatter',
      ...withBreaks(xs, scaled(curve.values, y.factor), chart.jump),
      ...hover(`%{y:.4g} ${y.unit} at %{x:.${digits}~g} ${x.unit}`),
    };
  }) as Data[];

  if (chart.kind === 'polar') {
    const polar = { bgcolor: background, ...polarAxes(chart, lines, print ? 7 : 9) };
    return { labels, unlabelled, data, layout: { ...layout, polar } as Partial<Layout> };
  }
  if (chart.kind === 'smith')
    return {
      labels,
      unlabelled,
      data,
      layout: {
        ...layout,
        smith: { bgcolor: background, realaxis: { ...lines, tickangle: 0 }, imaginaryaxis: lines },
      } as Partial<Layout>,
    };

  const [left, right] = xRange(chart);
  const spans = (chart.spans ?? [])
    .filter(({ from, to }) => to > left && from < right)
    .map(({ from, to, label }) => ({ x0: Math.max(left, from) / x.factor, x1: Math.min(right, to) / x.factor, label }));
  const annotations = spans.map(({ x0, x1, label }) => ({
    text: inert(label),
    x: (x0 + x1) / 2,
    y: 1,
    yref: 'paper' as const,
    yanchor: 'top' as const,
    textangle: '-90',
    showarrow: false,
    font: { size: print ? 7 : 9 },
  }));
  const shapes: Partial<Shape>[] = [
    ...(chart.levels ?? []).map((level) => ({
      type: 'line' as const,
      xref: 'paper' as const,
      x0: 0,
      x1: 1,
      y0: level / y.factor,
      y1: level / y.factor,
      layer: 'between' as 'below',
      line: {
        color: level === 0 ? inks.axis : inks.muted,
        width: stroke ** 2,
        dash: level === 0 ? ('solid' as const) : ('3px,2px' as 'dash'),
      },
    })),
    ...spans.map(({ x0, x1 }) => ({
      type: 'rect' as const,
      yref: 'paper' as const,
      y0: 0,
      y1: 1,
      x0,
      x1,
      layer: 'below' as const,
      fillcolor: `${inks.accent}22`,
      line: { width: 0 },
    })),
  ];
  return {
    labels,
    unlabelled,
    // In print, each curve needs its own trace for the key.
    data: print ? data : (mergedTraces(data as LineTrace[]) as Data[]),
    layout: {
      ...layout,
      shapes: [...shapes, ...dots],
      annotations: [...annotations, ...names],
      xaxis: axis(chart.x, x, left < right ? [left, right] : undefined),
      yaxis: axis(chart.y, y, yRange(chart)),
    },
  };
}
