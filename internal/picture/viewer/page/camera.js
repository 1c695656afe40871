// Panning and zooming, by wheel, drag and pinch.

class Camera {
  // onPick is told of a click that is not a drag.
  constructor(bounds, onPick) {
    this.bounds = bounds;
    this.element = byId("graph");
    this.fit();
    new ResizeObserver(() => (this.fitted ? this.fit() : this.#apply())).observe(this.element);
    this.element.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-clamp(event.deltaY * (event.deltaMode ? 30 : 1), -200, 200) / 400), [event.clientX, event.clientY]);
    }, { passive: false });
    this.#watchPointers(onPick);
  }

  #watchPointers(onPick) {
    const pointers = new Map();
    let travelled = 0, pressed = null;
    this.element.onpointerdown = (event) => {
      if (event.button !== 0) return;
      [travelled, pressed] = [pointers.size ? Infinity : 0, event.target];
      pointers.set(event.pointerId, [event.clientX, event.clientY]);
      this.element.setPointerCapture(event.pointerId);
    };
    this.element.onpointermove = (event) => {
      const from = pointers.get(event.pointerId), to = [event.clientX, event.clientY];
      if (!from) return;
      const other = [...pointers.values()].find((point) => point !== from);
      const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
      pointers.set(event.pointerId, to);
      travelled += distance(from, to);
      if (other) this.zoom(distance(to, other) / (distance(from, other) || 1), other);
      else this.pan(to[0] - from[0], to[1] - from[1]);
    };
    this.element.onpointercancel = (event) => pointers.delete(event.pointerId);
    this.element.onpointerup = (event) => {
      if (pointers.delete(event.pointerId) && travelled < 5) onPick(pressed);
    };
  }

  get #size() { return [this.element.clientWidth, this.element.clientHeight]; }

  // scaleFor gives the scale at which a box fills the view, clear of the buttons.
  #scaleFor([min, max]) {
    const [width, height] = this.#size;
    return Math.max(Math.min((width - 50) / (max[0] - min[0] + 1), (height - 90) / (max[1] - min[1] + 1)), 1e-4);
  }

  #centreOn([min, max]) { this.centre = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2]; }

  fit() {
    this.scale = Math.min(this.#scaleFor(this.bounds), 1.5);
    this.#centreOn(this.bounds);
    this.centre[1] -= 12 / this.scale;
    this.#apply();
    this.fitted = true;
  }

  pan(dx, dy) {
    this.centre = [this.centre[0] - dx / this.scale, this.centre[1] - dy / this.scale];
    this.#apply();
  }

  // zoom keeps still what is under a point of the window, or else the middle.
  zoom(factor, at) {
    const frame = this.element.getBoundingClientRect();
    const offset = at ? [at[0] - frame.left - frame.width / 2, at[1] - frame.top - frame.height / 2] : [0, 0];
    const scale = clamp(this.scale * factor, Math.min(this.#scaleFor(this.bounds), 1) / 2, 6);
    this.centre = this.centre.map((value, axis) => value + offset[axis] / this.scale - offset[axis] / scale);
    this.scale = scale;
    this.#apply();
  }

  // show moves only if the box is not in view. With closely, it also zooms in enough to read.
  show(box, closely) {
    if (!box) return;
    const size = this.#size;
    const visible = box.every((corner) => corner.every((value, axis) => Math.abs(value - this.centre[axis]) * this.scale <= size[axis] / 2));
    if (visible && !(closely && this.scale < 0.7)) return;
    this.scale = Math.min(closely ? Math.max(this.scale, 1) : this.scale, this.#scaleFor(box));
    this.#centreOn(box);
    this.#apply();
  }

  #apply() {
    const [width, height] = this.#size, { scale, centre } = this;
    this.fitted = false;
    byId("world").setAttribute("transform", `translate(${width / 2 - centre[0] * scale} ${height / 2 - centre[1] * scale}) scale(${scale})`);
    byId("halos").style.setProperty("--halo", `${Math.max(11 * scale, 10)}px`);
    this.element.classList.toggle("far", scale < 0.3);
  }
}
