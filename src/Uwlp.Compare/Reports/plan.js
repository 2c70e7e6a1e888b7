// Names on hover, and zooming, for the map that SolutionMap draws. Names are only ever set as text.
const map = document.querySelector(".map");
if (map) {
  const [frame, figure, view] = [map.parentNode, map.closest("figure"), map.querySelector(".view")];
  const { width, height } = map.viewBox.baseVal;
  const all = (selector, within = map) => [...within.querySelectorAll(selector)];
  const number = (element, name) => +element.getAttribute(name);
  const add = (parent, tag, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));
  const lines = (mark) => mark.element.textContent.split("\n");
  const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

  // Open warehouses come first, so that they are named first where marks coincide.
  const marks = [...all(".open rect"), ...all(".customers circle"), ...all(".closed rect")].map((element) => {
    const isCustomer = element.tagName === "circle";
    const r = isCustomer ? number(element, "r") : number(element, "width") / 2;
    const [x, y] = isCustomer ? [number(element, "cx"), number(element, "cy")] : [number(element, "x") + r, number(element, "y") + r];
    return { element, isCustomer, x, y, r, site: (isCustomer ? element.parentNode : element).dataset.site };
  });
  const sites = new Map(marks.filter((mark) => !mark.isCustomer && mark.site).map((mark) => [mark.site, mark]));
  const customersOf = (site) => marks.filter((mark) => mark.isCustomer && mark.site === site);
  const strokes = all("[stroke-width]:not(.labels)", view).map((element) => [element, number(element, "stroke-width")]);
  const [labels, scale] = [map.querySelector(".labels"), map.querySelector(".scale")];
  const fontSize = number(labels, "font-size");

  const focus = frame.appendChild(document.createElementNS(map.namespaceURI, "svg"));
  focus.classList.add("focus");
  const [spokes, ring] = [0.7, 2].map((thickness) => {
    const path = focus.appendChild(document.createElementNS(map.namespaceURI, "path"));
    path.setAttribute("stroke-width", thickness);
    return path;
  });
  const tip = add(frame, "div", { className: "tip", hidden: true, role: "tooltip" });
  const controls = add(frame, "div", { className: "zoom" });
  const buttons = [["+", "Zoom in", 2], ["−", "Zoom out", 0.5], ["All", "Show all", 0]].map(([textContent, title, factor]) =>
    add(controls, "button", { textContent, title, onclick: () => zoomBy(factor) }));
  add(figure.querySelector("figcaption"), "span", { className: "hint", textContent: " Point at a mark for its name. Double-click to zoom, and drag to move." });
  figure.classList.add("live");

  let [zoom, left, top, markScale, drag] = [1, 0, 0, 1, null];
  const pixel = () => width / zoom / map.getBoundingClientRect().width;
  const placeOf = (event) => {
    const box = map.getBoundingClientRect();
    return [left + (event.clientX - box.left) * pixel(), top + (event.clientY - box.top) * pixel()];
  };

  function hide() {
    tip.hidden = true;
    for (const path of [spokes, ring]) path.removeAttribute("d");
  }

  function show(event) {
    const [[x, y], unit] = [placeOf(event), pixel()];
    let [best, least] = [null, Infinity];
    for (const mark of marks) {
      const distance = Math.hypot(mark.x - x, mark.y - y);
      if (distance < least && distance < mark.r * markScale + 12 * unit) [best, least] = [mark, distance];
    }
    if (!best) return hide();
    const here = marks.filter((mark) => Math.abs(mark.x - best.x) + Math.abs(mark.y - best.y) < 0.03);
    tip.replaceChildren();
    for (const mark of here.slice(0, 4)) {
      const [[name, ...facts], entry] = [lines(mark), add(tip, "p")];
      if (mark.isCustomer && sites.has(mark.site)) facts.push(`served from ${lines(sites.get(mark.site))[0]}`);
      add(entry, "b", { textContent: name });
      entry.append(facts.join(", "));
    }
    if (here.length > 4) add(tip, "p", { textContent: `and ${here.length - 4} more here` });
    const [site, r] = [sites.get(here[0].site), Math.max(...here.slice(0, 4).map((mark) => mark.r)) * markScale + 4 * unit];
    const served = !site ? [] : here[0] === site ? customersOf(site.site) : [here[0]];
    spokes.setAttribute("d", served.map((mark) => `M${site.x} ${site.y}L${mark.x} ${mark.y}`).join(""));
    ring.setAttribute("d", `M${best.x - r} ${best.y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`);
    tip.hidden = false;
    const [across, down, gap] = [(best.x - left) / unit, (best.y - top) / unit, r / unit + 8];
    tip.style.left = `${clamp(across - tip.offsetWidth / 2, 0, frame.clientWidth - tip.offsetWidth)}px`;
    tip.style.top = `${down - gap > tip.offsetHeight ? down - gap - tip.offsetHeight : down + gap}px`;
  }

  function move(x, y) {
    [left, top] = [clamp(x, 0, width - width / zoom), clamp(y, 0, height - height / zoom)];
    for (const layer of [view, focus]) layer.setAttribute("viewBox", `${left} ${top} ${width / zoom} ${height / zoom}`);
    hide();
  }

  function zoomBy(factor, [x, y] = [left + width / zoom / 2, top + height / zoom / 2]) {
    const before = zoom;
    zoom = clamp(zoom * factor, 1, 64);
    move(x - ((x - left) * before) / zoom, y - ((y - top) * before) / zoom);
    resize();
  }

  // Marks grow more slowly than the map, and text keeps a size that can be read.
  function resize() {
    const shrunk = pixel() * zoom;
    const typical = marks.length ? marks[marks.length >> 1].r : 1;
    const grow = clamp(Math.sqrt(zoom * Math.max(1, typical > 3 ? shrunk : 1)), 1, Math.max(1, (4 * shrunk) / typical, Math.sqrt(shrunk)));
    if (Math.abs(markScale * zoom - grow) > 0.01) {
      markScale = grow / zoom;
      for (const { element, isCustomer, x, y, r } of marks) {
        const half = r * markScale;
        const sizes = isCustomer ? { r: half } : { x: x - half, y: y - half, width: 2 * half, height: 2 * half };
        for (const name in sizes) element.setAttribute(name, sizes[name]);
      }
      for (const [element, thickness] of strokes) element.setAttribute("stroke-width", thickness * markScale);
      figure.style.setProperty("--grow", grow);
    }
    const text = Math.max(1, 0.8 * shrunk);
    labels.setAttribute("font-size", (fontSize * text) / zoom);
    labels.setAttribute("stroke-width", (3 * text) / zoom);
    const [taken, edge] = [[], map.getBoundingClientRect()];
    for (const [label, box] of all("text", labels).map((one) => [one, one.getBoundingClientRect()])) {
      const isCut = zoom === 1 && (box.left < edge.left || box.right > edge.right);
      const isFree = !isCut && !taken.some((other) => box.left < other.right && other.left < box.right && box.top + 2 < other.bottom && other.top + 2 < box.bottom);
      label.setAttribute("visibility", isFree ? "visible" : "hidden");
      if (isFree) taken.push(box);
    }
    const length = scale.dataset.length / zoom;
    const power = 10 ** Math.floor(Math.log10(200 * length));
    const bar = power * ([5, 2].find((step) => step * power <= 200 * length) ?? 1);
    scale.firstChild.setAttribute("d", `M0 -6V0H${bar / length}V-6`);
    scale.lastChild.textContent = bar.toLocaleString("en", { maximumSignificantDigits: 3 }) + scale.dataset.unit;
    scale.setAttribute("font-size", 13 * text);
    figure.classList.toggle("zoomed", zoom > 1);
    buttons.forEach((button, k) => (button.disabled = zoom === (k ? 1 : 64)));
  }

  map.addEventListener("pointerdown", (event) => {
    show(event);
    if (zoom === 1) return;
    drag = placeOf(event);
    map.setPointerCapture(event.pointerId);
  });
  map.addEventListener("pointermove", (event) => {
    if (!drag) return show(event);
    const [x, y] = placeOf(event);
    move(left + drag[0] - x, top + drag[1] - y);
  });
  map.addEventListener("lostpointercapture", () => (drag = null));
  map.addEventListener("pointerleave", (event) => event.pointerType === "touch" || hide());
  map.addEventListener("dblclick", (event) => zoomBy(event.shiftKey ? 0.5 : 2, placeOf(event)));
  map.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoomBy(2 ** clamp(-event.deltaY / 100, -1, 1), placeOf(event));
  }, { passive: false });
  addEventListener("resize", resize);
  move(0, 0);
  resize();

  for (const list of all("details[data-site]", document)) {
    list.addEventListener("toggle", () => list.append(customersOf(list.dataset.site).map((mark) => lines(mark)[0]).join(", ")), { once: true });
  }
}

// Paper cannot be clicked, so lists that are not too long are printed in full.
addEventListener("beforeprint", () => {
  const lists = [...document.querySelectorAll("details:not([open]):not([data-site])")];
  if (lists.reduce((sum, list) => sum + list.textContent.length, 0) > 30000) return;
  for (const list of lists) list.open = true;
  addEventListener("afterprint", () => lists.forEach((list) => (list.open = false)), { once: true });
});
