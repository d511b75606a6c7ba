// Zoom and pan, by wheel, drag, pinch and key.

const MARGIN = 14;
const [LEAST, MOST, MOST_FITTED] = [0.01, 6, 1.35];

export class Camera {
  #frame;
  #svg = null;
  #view = { x: 0, y: 0, scale: 1 };
  #fitted = true;
  #pointers = new Map();

  constructor(frame) {
    this.#frame = frame;
    frame.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    frame.addEventListener("pointerdown", (event) => {
      if (event.button === 0) this.#pointers.set(event.pointerId, this.#point(event));
    });
    window.addEventListener("pointermove", (event) => this.#drag(event));
    for (const type of ["pointerup", "pointercancel"]) {
      window.addEventListener(type, (event) => this.#pointers.delete(event.pointerId));
    }
    new ResizeObserver(() => this.#fitted && this.fit()).observe(frame);
  }

  // An edited tree keeps the view that the user chose.
  show(svg, isNew) {
    this.#svg = svg;
    if (isNew || this.#fitted) this.fit();
    else this.#apply();
  }

  fit() {
    this.#fitted = true;
    if (!this.#svg) return;
    const [width, height] = [this.#svg.width.baseVal.value, this.#svg.height.baseVal.value];
    const { clientWidth, clientHeight } = this.#frame;
    const room = Math.min((clientWidth - 2 * MARGIN) / width, (clientHeight - 2 * MARGIN) / height);
    const scale = Math.max(LEAST, Math.min(room, MOST_FITTED));
    this.#view = { x: (clientWidth - width * scale) / 2, y: (clientHeight - height * scale) / 2, scale };
    this.#apply();
  }

  zoom(factor, centre = { x: this.#frame.clientWidth / 2, y: this.#frame.clientHeight / 2 }) {
    const view = this.#view;
    const change = Math.min(MOST, Math.max(LEAST, view.scale * factor)) / view.scale;
    view.scale *= change;
    this.pan((view.x - centre.x) * (change - 1), (view.y - centre.y) * (change - 1));
  }

  pan(x, y) {
    this.#view.x += x;
    this.#view.y += y;
    this.#fitted = false;
    this.#apply();
  }

  reveal(element) {
    const [inner, outer] = [element.getBoundingClientRect(), this.#frame.getBoundingClientRect()];
    const shift = (low, high) => Math.max(0, outer[low] - inner[low]) + Math.min(0, outer[high] - inner[high]);
    const [x, y] = [shift("left", "right"), shift("top", "bottom")];
    if (x || y) this.pan(x + Math.sign(x) * MARGIN, y + Math.sign(y) * MARGIN);
  }

  #apply() {
    const { x, y, scale } = this.#view;
    if (this.#svg) this.#svg.style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
  }

  #point(event) {
    const { left, top } = this.#frame.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  #wheel(event) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 20 : 1);
    // A pinch on a trackpad arrives as small steps with Ctrl held.
    this.zoom(Math.exp(-pixels / (event.ctrlKey ? 120 : 500)), this.#point(event));
  }

  #drag(event) {
    const before = this.#pointers.get(event.pointerId);
    if (!before) return;
    const now = this.#point(event);
    const other = [...this.#pointers.values()].find((point) => point !== before);
    this.#pointers.set(event.pointerId, now);
    if (other) {
      const distance = (point) => Math.hypot(point.x - other.x, point.y - other.y) || 1;
      this.zoom(distance(now) / distance(before), other);
    } else {
      this.pan(now.x - before.x, now.y - before.y);
    }
  }
}
