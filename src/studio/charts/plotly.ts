// The parts of Plotly that the studio uses. This module is loaded when the first chart is needed.
import Plotly from 'plotly.js/lib/core';
import heatmap from 'plotly.js/lib/heatmap';
import scatterpolar from 'plotly.js/lib/scatterpolar';
import scattersmith from 'plotly.js/lib/scattersmith';

Plotly.register([heatmap, scatterpolar, scattersmith]);

export default Plotly;
