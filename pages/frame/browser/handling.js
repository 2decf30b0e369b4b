// Taking hold of a grip with a mouse, a finger or the arrow keys.

import { element } from "./elements.js";
import { scale } from "./plotly.js";

/** @typedef {import("./rules.js").Grip} Grip */
/** @typedef {{change: (values: import("./rules.js").Values) => void, release: () => void}} Owner */

/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

/** The grips of one chart. */
export class Grips {
  /** @type {Grip[]} */
  grips = [];
  /** @type {HTMLElement[]} */
  knobs = [];
  /** @type {Grip | null} As it was when taken hold of, so that roots which swap places do not swap hands. */
  held = null;
  isDragging = false;

  /**
   * @param {HTMLElement} panel
   * @param {import("./plotly.js").Plot} plot
   * @param {Owner} owner
   */
  constructor(panel, plot, owner) {
    this.panel = panel;
    this.plot = plot;
    this.owner = owner;
    panel.onpointerdown = (event) => this.take(event);
    panel.onpointermove = (event) => this.isDragging && this.moveTo(...this.under(event));
    panel.onlostpointercapture = () => {
      [this.isDragging, this.held] = [false, null];
      owner.release();
    };
  }

  /**
   * @param {Grip[]} grips
   * @param {string} note
   */
  show(grips, note) {
    this.grips = grips;
    this.panel.classList.toggle("draggable", grips.length > 0);
    for (const spare of this.knobs.splice(grips.length)) spare.remove();
    grips.forEach((grip, k) => {
      const knob = (this.knobs[k] ??= this.panel.appendChild(this.knob(k)));
      const [x, y] = [scale(this.plot, "xaxis").toPixel(grip.x), scale(this.plot, "yaxis").toPixel(grip.y)];
      knob.style.translate = `${x}px ${y}px`;
      knob.className = `grip grip-${grip.kind}`;
      knob.ariaLabel = `${grip.label}: drag it, or use the arrow keys`;
      knob.ariaValueNow = grip.x.toFixed(2);
      knob.ariaValueText = `${grip.x.toFixed(2)} across, ${grip.y.toFixed(2)} up. ${note}`;
    });
  }

  /** @param {number} k */
  knob(k) {
    const knob = element("div", { role: "slider", tabIndex: 0 });
    knob.onblur = () => this.isDragging || (this.held = null);
    knob.onkeyup = (event) => event.key in ARROWS && this.owner.release();
    knob.onkeydown = (event) => {
      if (!(event.key in ARROWS)) return;
      event.preventDefault();
      const [across, up] = ARROWS[event.key].map((way) => way * (event.shiftKey ? 0.1 : 0.01));
      const from = this.grips[k].kind === "point" ? (this.held = this.grips[k]) : (this.held ??= this.grips[k]);
      this.moveTo(scale(this.plot, "xaxis").kept(from.x + across), scale(this.plot, "yaxis").kept(from.y + up));
    };
    return knob;
  }

  /** @param {PointerEvent} event */
  take(event) {
    if (!this.grips.length || event.button) return;
    event.preventDefault();
    const [x, y] = this.under(event);
    const distances = this.grips.map((grip) => Math.hypot(grip.x - x, grip.y - y));
    const nearest = distances.indexOf(Math.min(...distances));
    this.knobs[nearest].focus({ preventScroll: true });
    [this.isDragging, this.held] = [true, this.grips[nearest]];
    this.panel.setPointerCapture(event.pointerId);
    this.moveTo(x, y);
  }

  /**
   * @param {PointerEvent} event
   * @returns {[number, number]}
   */
  under({ clientX, clientY }) {
    const { left, top } = this.plot.getBoundingClientRect();
    return [scale(this.plot, "xaxis").toValue(clientX - left), scale(this.plot, "yaxis").toValue(clientY - top)];
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  moveTo(x, y) {
    if (!this.held) return;
    this.held = { ...this.held, x, y };
    this.owner.change(this.held.move(x, y));
  }
}
