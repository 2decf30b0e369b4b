// All that Riffle asks of plotly.js, which is served from the Python package and loaded once.

import { sketch } from "./sketch.js";

/**
 * @typedef {{data: Record<string, any>[], layout: Record<string, any>}} Figure
 * @typedef {HTMLElement & {
 *   data?: any[], _fullData?: any, _fullLayout?: any, on?: (event: string, act: (found: any) => void) => void,
 *   standIns?: {show: (points: import("./rules.js").Points) => void, remove: () => void}[]
 * }} Plot
 */

const GRID = "rgba(134, 139, 148, 0.2)";
const CLEAR = "rgba(0, 0, 0, 0)";

/** @type {Promise<any> | undefined} */
let loading;
/** @type {any} */
let Plotly;

export async function ready() {
  loading ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = new URL("plotly.min.js", import.meta.url).href;
    script.onload = () => resolve(Reflect.get(window, "Plotly"));
    script.onerror = (error) => {
      loading = undefined; // the next picture tries again
      reject(error);
    };
    document.head.append(script);
  });
  Plotly = await loading;
}

/**
 * @param {Plot} plot
 * @param {Figure} figure
 * @param {boolean} isStatic Whether plotly leaves the pointer alone.
 */
export function draw(plot, figure, isStatic) {
  const { color, fontFamily } = getComputedStyle(plot);
  const axis = { gridcolor: GRID, ticklabelstandoff: 3 };
  const look = { paper_bgcolor: CLEAR, plot_bgcolor: CLEAR, font: { color, family: fontFamily }, xaxis: axis, yaxis: axis };
  const size = { width: plot.clientWidth, height: plot.clientHeight };
  const { data, layout } = structuredClone(figure); // plotly writes in what it is given
  const config = { displayModeBar: false, showTips: false, staticPlot: isStatic };
  for (const one of plot.standIns ?? []) one.remove();
  plot.standIns = undefined;
  return Plotly.react(plot, data, { ...layout, ...size, template: { layout: look } }, config);
}

/**
 * Moves points on axes that stay as they are.
 * @param {Plot} plot
 * @param {Record<string, () => import("./rules.js").Points>} points By the `uid` of each trace.
 * @returns {boolean} Whether the chart has any such trace, or one that is out of date until the server answers.
 */
export function move(plot, points) {
  const moving = [...(plot.data ?? []).entries()].filter(([, trace]) => trace.uid in points || trace.meta === "waits");
  const standIns = (plot.standIns ??= moving.map(([k]) => standIn(plot, k)));
  moving.forEach(([, trace], k) => standIns[k].show(points[trace.uid]?.() ?? {}));
  return moving.length > 0;
}

/**
 * Hides a trace behind a sketch of it, until the chart is next drawn.
 * @param {Plot} plot
 * @param {number} k
 */
function standIn(plot, k) {
  const trace = plot.data?.[k];
  const subplot = plot._fullLayout._plots[`x${trace.yaxis ?? "y"}`];
  const [across, up] = [subplot.xaxis, subplot.yaxis].map((axis) => (/** @type {number} */ value) => axis.c2p(axis.d2c(value)));
  const { group, show } = sketch(trace, plot._fullData[k].x ?? [], across, up);
  const own = /** @type {SVGElement[]} */ ([...plot.querySelectorAll("g.trace")]).find((one) => Reflect.get(one, "__data__")[0].trace.index === k);
  if (own) own.after(group);
  else subplot.plot.node().append(group);
  own?.classList.add("sketched");
  return { show, remove: () => [group.remove(), own?.classList.remove("sketched")] };
}

/** @param {Plot} plot */
export const purge = (plot) => Plotly?.purge(plot);

/**
 * Between the data and pixels from the chart's corner, kept within the axis.
 * @param {Plot} plot
 * @param {"xaxis" | "yaxis"} name
 */
export function scale(plot, name) {
  const axis = plot._fullLayout[name];
  const within = (/** @type {number} */ pixel) => Math.max(0, Math.min(axis._length, pixel));
  const [low, high] = axis.range;
  return {
    toPixel: (/** @type {number} */ value) => axis._offset + within(axis.l2p(Math.min(value, high)) || 0),
    toValue: (/** @type {number} */ pixel) => axis.p2l(within(pixel - axis._offset)),
    kept: (/** @type {number} */ value) => Math.max(low, Math.min(high, value)),
  };
}
