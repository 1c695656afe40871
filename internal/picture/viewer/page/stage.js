// The picture of the host graph. Only items that differ are drawn again.

// A figure is one node or edge. Scrubbing changes hundreds at a time, so it keeps its elements.
class Figure {
  constructor(run, item, place, state, ghost) {
    Object.assign(this, { run, item, place, ghost, kind: run.isNode(item) ? "node" : "edge", state: null, lines: [] });
    this.title = document.createTextNode("");
    this.ring = run.isNode(item) && outline(place, -3.2, "ring");
    this.symbol = svg("path", { class: "symbol" });
    this.group = svg("g", { "data-item": item, "data-id": run.id(item) }, svg("title", {}, this.title),
      run.isNode(item)
        ? [outline(place, 0, "box"), svg("text", { class: "caption", x: place.caption[0], y: place.caption[1] + 4 }, run.id(item))]
        : [svg("path", { class: "grip", d: place.shaft }), svg("path", { class: "line", d: place.shaft }), svg("path", { class: "head", d: place.head })],
      this.symbol);
    this.dress(state);
    // A ghost goes underneath, as a new item may have its place.
    byId(this.kind + "s")[ghost ? "prepend" : "append"](this.group);
  }

  dress(state) {
    const { run, place } = this, symbol = run.data.symbols[MARKS.indexOf(markOf(state))];
    this.title.data = `${run.name(this.item)}: ${describeState(run, state)}`;
    this.group.setAttribute("class", `${this.kind} ${markOf(state)}${this.ghost ? " ghost" : ""}`);
    this.symbol.setAttribute("d", symbol ? `M${place.symbol}${symbol}` : "");
    if (isRoot(state)) this.symbol.before(this.ring);
    else if (this.ring) this.ring.remove();
    if (this.state === null || run.label(state) !== run.label(this.state)) {
      const lines = run.label(state).lines ?? [], [x, y] = place.centre;
      for (const line of this.lines) line.remove();
      this.lines = lines.map((line, i) => svg("text", { class: "label", x, y: y + 4 + 15 * (i - (lines.length - 1) / 2) }, line));
      this.group.append(...this.lines);
    }
    this.state = state;
  }

  remove() { this.group.remove(); }
}

class Stage {
  constructor(run) {
    this.run = run;
    this.scene = run.data.scene;
    this.drawn = new Map();
    this.ghosts = [];
  }

  // place gives an item's seat or route, or nothing if the picture leaves it out.
  place(item) { return (this.run.isNode(item) ? this.scene.seats : this.scene.routes)?.[this.scene.places[item]]; }

  update(items) {
    for (const item of items) {
      const state = this.run.states[item], figure = this.drawn.get(item);
      if (!state) {
        figure?.remove();
        this.drawn.delete(item);
      } else if (figure) {
        figure.dress(state);
      } else if (this.place(item)) {
        this.drawn.set(item, new Figure(this.run, item, this.place(item), state, false));
      }
    }
  }

  // pickOut rings items in their roles, names nodes as the rule does, and shows deleted items faintly.
  pickOut({ roles, names, ghosts, selected }) {
    const most = 1500;
    for (const ghost of this.ghosts) ghost.remove();
    this.ghosts = ghosts.filter(({ item }) => this.place(item)).slice(0, most).map(({ item, before }) => new Figure(this.run, item, this.place(item), before, true));
    const rings = [...roles].filter(([item]) => this.place(item)).slice(0, most);
    if (selected !== NONE && this.place(selected)) rings.push([selected, "selected"]);
    fill(byId("halos"), rings.map(([item, role]) => {
      const place = this.place(item), kind = `halo ${role}`;
      const halo = this.run.isNode(item) ? outline(place, role === "selected" ? 9 : 0, kind) : svg("path", { class: kind, d: place.shaft });
      halo.dataset.item = item;
      return halo;
    }));
    const tags = [...names].map(([item, name]) => [item, (roles.get(item) === "flawed" ? "✕ " : "") + name]);
    for (const [item, role] of rings) if (role === "flawed" && !names.has(item)) tags.push([item, "✕"]);
    fill(byId("tags"), tags.filter(([item]) => this.place(item)).map(([item, text]) => this.#tag(item, text, roles.get(item))));
  }

  // tag puts a name on the emptiest side of a node, or on the side of an edge away from its label.
  #tag(item, text, role) {
    const place = this.place(item), width = 6.1 * text.length + 8;
    let [x, y] = place.centre;
    if (this.run.isNode(item)) {
      const taken = [place.caption, place.symbol, ...this.run.edgesAt(item).slice(0, 30).flatMap((edge) => this.place(edge)?.ends ?? [])];
      const across = place.size[0] / 2 + width / 2, down = place.size[1] / 2 + 8;
      const spots = [[0, -down], [across - 7, 3 - down], [7 - across, 3 - down], [across - 7, down - 3], [7 - across, down - 3], [0, down], [across + 2, 0], [-across - 2, 0]].map(([dx, dy]) => [x + dx, y + dy]);
      const room = ([sx, sy]) => Math.min(9, ...taken.map(([tx, ty]) => Math.max(Math.abs(tx - sx) - width / 2, Math.abs(ty - sy) - 7)));
      [x, y] = spots.reduce((best, spot) => (room(spot) > room(best) ? spot : best));
    } else {
      const dx = place.symbol[0] - x, dy = place.symbol[1] - y, length = Math.hypot(dx, dy) || 1;
      [x, y] = [place.symbol[0] + (dx / length) * (width / 2 + 7), place.symbol[1] + (dy / length) * 14];
    }
    return svg("g", { class: `tag ${role}` }, svg("rect", { x: x - width / 2, y: y - 7, width, height: 14, rx: 7 }), svg("text", { x, y: y + 3.5 }, text));
  }

  // extent gives the corners of the box around some items, or null if none is drawn.
  extent(items) {
    const box = [[Infinity, Infinity], [-Infinity, -Infinity]];
    for (const place of items.map((item) => this.place(item)).filter(Boolean)) {
      for (const axis of [0, 1]) {
        const reach = (place.size?.[axis] ?? 0) / 2 + 20;
        box[0][axis] = Math.min(box[0][axis], place.centre[axis] - reach);
        box[1][axis] = Math.max(box[1][axis], place.centre[axis] + reach);
      }
    }
    return box[0][0] === Infinity ? null : box;
  }
}

function outline({ centre: [x, y], size: [width, height], radius }, margin, kind) {
  return svg("rect", { class: kind, x: x - width / 2 - margin, y: y - height / 2 - margin, width: width + 2 * margin, height: height + 2 * margin, rx: radius + margin });
}

function describeState(run, state) {
  return `${run.label(state).text || "empty"}, ${markOf(state)}${isRoot(state) ? ", root" : ""}`;
}
