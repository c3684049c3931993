// The parts of Plotly that the studio uses, and what lays a chart out for them. It is loaded for the first chart.
import Plotly from 'plotly.js/lib/core';
import heatmap from 'plotly.js/lib/heatmap';
import scatterpolar from 'plotly.js/lib/scatterpolar';
import scattersmith from 'plotly.js/lib/scattersmith';

Plotly.register([heatmap, scatterpolar, scattersmith]);

export { Plotly };
export { figureOf } from './figure';
