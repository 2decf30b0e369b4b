// The parts of a picture that are not charts. All text is set as text.

/**
 * @typedef {{name: string, label: string, low: number, high: number, step: number, value: number,
 *   slides: boolean, typed: boolean}} Dial
 * @typedef {{name: string, colour: string, mark: string, meaning: string}} KeyEntry
 */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} properties
 * @param {(Node | string)[]} children
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @param {KeyEntry} entry */
export function keyEntry({ name, colour, mark, meaning }) {
  const swatch = element("i", { className: `mark-${mark}` });
  swatch.style.color = colour;
  return element("span", { title: meaning }, swatch, name);
}

/**
 * A slider, a box to type in, or both.
 * @param {Dial} dial
 * @param {(value: number) => void} moved
 * @param {() => void} released
 */
export function dialElement(dial, moved, released) {
  const range = { min: dial.low, max: dial.high, name: dial.name };
  const slider = element("input", { type: "range", ...range, step: dial.step, ariaLabel: dial.label });
  const box = element("input", { type: "number", ...range, step: dial.step, ariaLabel: `${dial.label}, typed` });
  const inputs = [...(dial.slides ? [slider] : []), ...(dial.typed ? [box] : [])];
  for (const input of inputs) {
    input.oninput = () => Number.isFinite(input.valueAsNumber) && moved(input.valueAsNumber);
    input.onchange = released;
  }
  const made = element("div", { className: "dial" }, element("span", {}, dial.label), ...inputs);
  let latest = dial.value;
  box.onblur = () => (box.valueAsNumber = latest);
  /** @param {number} value */
  function show(value) {
    slider.valueAsNumber = latest = value;
    if (box !== document.activeElement) box.valueAsNumber = value;
  }
  return { element: made, show };
}
