// A coloured map. This bundle of plotly.js has no heatmap, so a picture is laid under the axes.
import { axis, chart } from "./charts.js";

/** Five stops of viridis, which is even to the eye and prints well in grey. */
const stops = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];

/** @param {number} share from 0 to 1 */
function colour(share) {
  const place = share * (stops.length - 1);
  const below = Math.min(Math.floor(place), stops.length - 2);
  return stops[below].map((from, i) => from + (place - below) * (stops[below + 1][i] - from));
}

/** The first row is at the bottom. @param {number[][]} shares */
function picture(shares) {
  const image = new ImageData(shares[0].length, shares.length);
  [...shares].reverse().flat().forEach((share, i) => image.data.set([...colour(share), 255], 4 * i));
  const canvas = Object.assign(document.createElement("canvas"),
    { width: image.width, height: image.height });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas.toDataURL();
}

/** From edge to edge of the cells round these evenly spaced values. @param {number[]} values */
function extent(values) {
  const half = (values[1] - values[0]) / 2;
  return [values[0] - half, values[values.length - 1] + half];
}

/**
 * Positive values on a logarithmic scale that spans a factor of 10 from the least.
 * @param {(number | null)[][]} rows one for each of y's values; null is off the top of the scale
 * @param {{label: string, values: number[]}} x
 * @param {{label: string, values: number[]}} y
 * @param {string} label
 */
export function raster(rows, x, y, label) {
  const least = rows.flat().map((value) => value || Infinity).reduce((a, b) => Math.min(a, b), 1e5);
  const [low, high] = [least, 10 * least].map(Math.log10);
  const shares = rows.map((row) => row.map((value) =>
    (value === null ? 1 : Math.min(1, Math.max(0, (Math.log10(value) - low) / (high - low))))));
  const ticks = [0, 1].flatMap((decade) =>
    [1, 2, 3, 5].map((digit) => Number(`${digit}e${Math.floor(low) + decade}`)));
  const [across, up] = [extent(x.values), extent(y.values)];
  /** @type {[number, string][]} */
  const colorscale = stops.map((stop, i) => [i / (stops.length - 1), `rgb(${stop})`]);
  /** @type {Trace} */
  const scale = {
    type: "scatter", mode: "markers", x: across, y: up, hoverinfo: "skip", showlegend: false,
    marker: {
      size: 0, opacity: 0, color: [low, high], colorscale,
      colorbar: { title: { text: label, side: "right" }, thickness: 14,
        tickvals: ticks.map(Math.log10), ticktext: ticks.map(String) },
    },
  };
  const plain = { showgrid: false, zeroline: false };
  return chart([scale], axis(x.label, { range: across, ...plain }), axis(y.label, { range: up, ...plain }), {
    height: 340,
    images: [{ source: picture(shares), xref: "x", yref: "y", x: across[0], y: up[1],
      sizex: across[1] - across[0], sizey: up[1] - up[0], sizing: "stretch", layer: "below" }],
  });
}
