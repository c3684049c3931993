// A chart as a figure for a paper.
import type { Chart } from '../../analysis/chart';
import { download } from '../controls/download';
import { COLUMN_POINTS, PIXELS_PER_POINT, pngForPrint } from '../paint/png';
import { useResults, useView, useWorkspace } from '../state/studio';
import type { FigureStyle } from '../state/workspace';
import { loadPlotly, PLOTLY_CONFIG } from './drawing';
import type { PlotlyFigure } from './figure';
import { isRound } from './look';

async function printedFigure(chart: Chart, print: FigureStyle): Promise<PlotlyFigure> {
  const width = COLUMN_POINTS[print.columns];
  const height = (isRound(chart) ? [230, 320] : [176, 250])[print.columns - 1] + (print.hasTitle ? 14 : 0);
  const { mode, markersHz } = useView.getState();
  const modes = useResults.getState().solution?.sweep.modes;
  // The last drag's ghost is a help while editing, and no result.
  const curves = chart.curves.filter(({ style }) => style !== 'ghost');
  const { figureOf } = await loadPlotly();
  return figureOf({ ...chart, curves }, { theme: 'light', selectedMode: mode, modes, markersHz, width, height, print });
}

export async function chartPicture(chart: Chart, style: FigureStyle, format: 'png' | 'svg'): Promise<Blob> {
  const { data, layout } = await printedFigure(chart, style);
  const [width, height] = [layout.width!, layout.height!];
  const { Plotly } = await loadPlotly();
  const url = await Plotly.toImage(
    { data, layout, config: PLOTLY_CONFIG },
    { format, width, height, scale: format === 'png' ? PIXELS_PER_POINT : 1 },
  );
  const body = url.slice(url.indexOf(',') + 1);
  if (format === 'png') return pngForPrint(Uint8Array.from(atob(body), (character) => character.charCodeAt(0)));
  const svg = decodeURIComponent(body).replace(/ (width|height)="([\d.]+)"(?=[^<]*viewBox)/g, ' $1="$2pt"');
  return new Blob([svg], { type: 'image/svg+xml' });
}

export async function downloadChart(chart: Chart, format: 'png' | 'svg'): Promise<void> {
  const picture = await chartPicture(chart, useWorkspace.getState().figureStyle, format);
  download(picture, `-${chart.id}.${format}`, picture.type);
}
