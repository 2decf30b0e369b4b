// All that Riffle asks of plotly.js, which is served from the Python package and loaded once.

/**
 * @typedef {{data: Record<string, any>[], layout: Record<string, any>}} Figure
 * @typedef {HTMLElement & {data?: any[], _fullLayout?: any, on?: (event: string, act: (found: any) => void) => void}} Plot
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
  return Plotly.react(plot, data, { ...layout, ...size, template: { layout: look } }, config);
}

/**
 * Moves points on axes that stay as they are, which is twice as quick as drawing again.
 * @param {Plot} plot
 * @param {Record<string, () => object>} points By the `uid` of each trace.
 * @returns {boolean} Whether the chart has any such trace, or one that is out of date until the server answers.
 */
export function move(plot, points) {
  const all = plot.data ?? [];
  const isMoving = (/** @type {any} */ trace) => trace.uid in points || trace.meta === "waits";
  if (!all.some(isMoving)) return false;
  // Every trace is listed, since plotly would rub out those of another kind that were not.
  const data = all.map((trace) => (isMoving(trace) ? (points[trace.uid]?.() ?? { y: [NaN] }) : {}));
  const instant = { transition: { duration: 0 }, frame: { duration: 0, redraw: false }, mode: "immediate" };
  Plotly.animate(plot, { data, traces: [...all.keys()] }, instant).catch(() => {}); // a later frame may overtake it
  return true;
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
