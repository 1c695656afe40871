// The strip above the scrubber. Tall ticks are the chosen rule's uses, short
// ones its failed calls, and triangles are rollbacks.

class Timeline {
  constructor(run, goTo) {
    this.run = run;
    this.canvas = byId("ticks");
    this.rule = NONE;
    this.canvas.onclick = (event) => goTo(Math.round((event.offsetX / this.canvas.clientWidth) * (run.length - 1)));
    new ResizeObserver(() => this.#paint()).observe(this.canvas);
  }

  choose(rule) {
    if (rule === this.rule) return;
    this.rule = rule;
    this.#paint();
  }

  #paint() {
    const { run, canvas } = this, width = canvas.clientWidth, height = canvas.clientHeight;
    [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
    const pen = canvas.getContext("2d"), misses = new Set(), uses = new Set(), rollbacks = new Set();
    pen.scale(devicePixelRatio, devicePixelRatio);
    for (let i = 0; i < run.length; i++) {
      const x = Math.round((i / (run.length - 1)) * (width - 2));
      if (run.kind(i) === "rollback") rollbacks.add(x);
      else if (this.rule !== NONE && run.ruleIndex(i) === this.rule) (isUse(run, i) ? uses : misses).add(x);
    }
    pen.fillStyle = "#8c959f";
    for (const x of misses) pen.fillRect(x, height - 5, 2, 5);
    pen.fillStyle = "#0b5cd5";
    for (const x of uses) pen.fillRect(x, 3, 2, height - 3);
    pen.fillStyle = "#c96a00";
    for (const x of rollbacks) pen.fill(new Path2D(`M${x - 3} 0h8l-4 7z`));
  }
}
