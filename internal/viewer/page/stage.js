// The picture of the host graph. Only items that differ are drawn again.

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
      const state = this.run.states[item];
      this.drawn.get(item)?.remove();
      if (state && this.place(item)) this.drawn.set(item, this.#add(item, state, ""));
      else this.drawn.delete(item);
    }
  }

  #add(item, state, extra) {
    const { run } = this, place = this.place(item), isNode = run.isNode(item), label = run.label(state), lines = label.lines ?? [];
    const [x, y] = place.centre, symbol = run.data.symbols[MARKS.indexOf(markOf(state))];
    const group = svg("g", { class: `${isNode ? "node" : "edge"} ${markOf(state)}${isRoot(state) ? " root" : ""}${extra}`, "data-item": item, "data-id": run.id(item) },
      svg("title", {}, `${run.name(item)}: ${describeState(run, state)}`),
      isNode
        ? [outline(place, 0, "box"), isRoot(state) && outline(place, -3.2, "ring")]
        : [svg("path", { class: "grip", d: place.shaft }), svg("path", { class: "line", d: place.shaft }), svg("path", { class: "head", d: place.head })],
      symbol && svg("path", { class: "symbol", d: `M${place.symbol}${symbol}` }),
      lines.map((line, i) => svg("text", { class: "label", x, y: y + 4 + 15 * (i - (lines.length - 1) / 2) }, line)),
      isNode && svg("text", { class: "caption", x: place.caption[0], y: place.caption[1] + 4 }, run.id(item)));
    // A ghost goes underneath, as a new item may have its place.
    byId(isNode ? "nodes" : "edges")[extra ? "prepend" : "append"](group);
    return group;
  }

  // pickOut rings items in their roles, names nodes as the rule does, and shows deleted items faintly.
  pickOut({ roles, names, ghosts, selected }) {
    const most = 1500;
    for (const ghost of this.ghosts) ghost.remove();
    this.ghosts = ghosts.filter(({ item }) => this.place(item)).slice(0, most).map(({ item, before }) => this.#add(item, before, " ghost"));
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

  // tag puts a name on the side of a node away from its id, or of an edge away from its label.
  #tag(item, text, role) {
    const place = this.place(item), width = 6.1 * text.length + 8;
    let [x, y] = place.centre;
    if (this.run.isNode(item)) {
      const below = place.caption[1] < y - place.size[1] / 4;
      [x, y] = [x + (below ? 0 : 4), y + (below ? 1 : -1) * (place.size[1] / 2 + 9)];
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
