// Draws each diagram from its fields as they are typed, and lets a finger or the arrow keys fill those fields.
"use strict";

for (const section of document.querySelectorAll("[data-plot]")) {
  const plot = JSON.parse(section.dataset.plot);
  const form = section.closest("form");
  const chart = section.querySelector(".chart");
  const isLive = !section.closest("fieldset").disabled;
  const [HEIGHT, AXIS, REACH, MARGIN, NARROWEST, GAP, INSET, SNAP] = [208, 94, 58, 14, 58, 10, 14, 5];
  const SHAPES = ["straight", "plus", "minus"];
  const up = plot.downwards ? -1 : 1;
  const named = (key) => [...form.querySelectorAll(`[name="${key}"]`)];
  const noteOf = (key) => form.querySelector(`[data-note="${key}"]`);
  const shapeOf = (span) => (span.shape && named(span.shape).find((radio) => radio.checked)?.dataset.option) || "";
  const written = (value) => String(Number(value.toPrecision(4))).replace(".", plot.mark);
  const ordinates = [...new Set(plot.spans.flatMap((span) => [span.first, span.last]))];
  // The value at the chart's edge. It stays as it is during a drag.
  let extent = 10;

  // The server's reading where there is one, as only that knows units and commas.
  function numberOf(key) {
    const text = key ? noteOf(key).dataset.number || named(key)[0].value.replace(",", ".").replace("−", "-").trim() : "";
    return text && Number.isFinite(Number(text)) ? Number(text) : null;
  }

  function fill(key, text) {
    named(key)[0].value = text;
    named(key)[0].dispatchEvent(new Event("input", { bubbles: true }));
  }

  function add(parent, name, attributes = {}, text = "") {
    const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", name));
    for (const [attribute, value] of Object.entries(attributes)) element.setAttribute(attribute, value);
    element.textContent = text;
    return element;
  }

  // Every segment is wide enough for a finger, and what is left over goes by length.
  const gaps = plot.spans.map((span, place) => (place && !span.is_joined ? GAP : 0));
  const least = 2 * MARGIN + gaps.reduce((sum, gap) => sum + gap + NARROWEST, 0);
  const width = Math.max(least, chart.clientWidth || 328);
  const length = plot.spans.reduce((sum, span) => sum + span.length, 0);
  plot.spans.reduce((left, span, place) => {
    span.left = left + gaps[place];
    return (span.right = span.left + NARROWEST + ((width - least) * span.length) / length);
  }, MARGIN);

  chart.replaceChildren();
  chart.classList.add("live");
  const svg = add(chart, "svg", { width, height: HEIGHT, viewBox: `0 0 ${width} ${HEIGHT}`, role: "group", "aria-label": plot.title });
  const heightOf = (value) => AXIS - (up * REACH * value) / extent;
  add(svg, "text", { x: 5, y: AXIS - up * 14 + 4 }, "+");
  add(svg, "text", { x: 5, y: AXIS + up * 14 + 4 }, "−");
  plot.spans.forEach((span, place) => {
    const ends = place && span.is_joined ? [[span.right, span.end]] : [[span.left, span.start], [span.right, span.end]];
    for (const [x, name] of ends) {
      add(svg, "line", { x1: x, x2: x, y1: 16, y2: HEIGHT - 30, class: "guide" });
      add(svg, "text", { x, y: 12 }, name);
    }
    span.area = add(svg, "polygon", { class: "area" });
    add(svg, "line", { x1: span.left, x2: span.right, y1: AXIS, y2: AXIS, class: "axis" });
    span.top = add(svg, "circle", { r: 3, class: "top" });
  });

  function outline(span) {
    const [first, last, place, peak] = [span.first, span.last, span.place, span.peak].map(numberOf);
    if (first === null || last === null) return [];
    const side = { plus: 1, minus: -1 }[shapeOf(span)] ?? 0;
    const hasPeak = peak !== null && place > 0 && place < span.length;
    const bulge = side * Math.max(0.14 * Math.abs(last - first), 0.14 * extent);
    const middle = hasPeak ? [place / span.length, peak] : [0.5, (first + last) / 2 + bulge];
    const arc = ([x0, y0], [x1, y1], end) =>
      Array.from({ length: 13 }, (_, i) => i / 12).map((t) => {
        const rise = hasPeak ? side * Math.abs(peak - end) : bulge;
        return [x0 + (x1 - x0) * t, y0 + (y1 - y0) * t + rise * t * (1 - t)];
      });
    return Object.assign([...arc([0, first], middle, first), ...arc(middle, [1, last], last)], { top: hasPeak && middle });
  }

  // A value that the student has already is worth more than one that a finger happens to hit.
  function snapped(key, value) {
    const typed = [...form.querySelectorAll("[data-numeric][name]")].filter((input) => plot.alike.includes(input.name) && input.name !== key);
    const known = typed.map((input) => numberOf(input.name)).filter((other) => other).flatMap((other) => [other, -other]);
    const [nearest] = [0, ...known].sort((a, b) => Math.abs(a - value) - Math.abs(b - value));
    if ((Math.abs(nearest - value) * REACH) / extent < SNAP) return nearest;
    return Math.round(value / stride()) * stride();
  }
  const stride = () => 10 ** Math.floor(Math.log10(extent / 4));
  const put = (key, value) => fill(key, String(Number(value.toPrecision(10))).replace(".", plot.mark));

  function addHandle(key, x, name, anchor) {
    const handle = add(svg, "g", { class: "handle", "data-handle": key, "aria-label": name, role: "slider" });
    add(handle, "rect", { x: -INSET, y: -22, width: 2 * INSET, height: 44 });
    // It stands inside its segment, clear of its neighbour's, and a line leads to its ordinate.
    if (plot.ordinates === "both") add(handle, "line", { x2: { start: -INSET, end: INSET }[anchor] ?? 0 });
    add(handle, "circle", { r: 7 });
    const label = add(handle, "text", { class: anchor, x: { start: -INSET + 2, end: INSET - 2 }[anchor] ?? 0 });
    if (isLive) {
      let start = null;
      handle.setAttribute("tabindex", 0);
      // Not every browser heeds touch-action inside an SVG.
      handle.addEventListener("touchmove", (event) => event.preventDefault(), { passive: false });
      handle.addEventListener("pointerdown", (event) => {
        handle.setPointerCapture(event.pointerId);
        start = { y: event.clientY, value: numberOf(key) ?? 0 };
      });
      handle.addEventListener("pointermove", (event) => {
        if (!start || (!svg.dataset.dragged && Math.abs(event.clientY - start.y) < 6)) return;
        svg.dataset.dragged = key;
        const value = start.value + (up * (start.y - event.clientY) * extent) / REACH;
        put(key, snapped(key, Math.max(-1.25 * extent, Math.min(1.25 * extent, value))));
      });
      for (const type of ["pointerup", "pointercancel"]) {
        handle.addEventListener(type, () => {
          handle.dataset.wasDragged = svg.dataset.dragged ?? "";
          start = null;
          delete svg.dataset.dragged;
          draw();
        });
      }
      const type = () => section.querySelector(`[name="${key}"], [data-echo="${key}"]`).focus();
      handle.addEventListener("click", () => handle.dataset.wasDragged || type());
      handle.addEventListener("keydown", (event) => {
        const steps = { ArrowUp: 1, ArrowDown: -1, PageUp: 10, PageDown: -10 }[event.key];
        if (steps) put(key, (numberOf(key) ?? 0) + up * steps * stride());
        else if (event.key === "Enter") type();
        else return;
        event.preventDefault();
      });
    }
    return { key, x, handle, label, anchor };
  }

  const handles = [];
  for (const span of plot.spans) {
    if (span.first === span.last) handles.push(addHandle(span.first, (span.left + span.right) / 2, plot.names[span.first], "middle"));
    else if (plot.ordinates === "both") {
      handles.push(addHandle(span.first, span.left + INSET, plot.names[span.first], "start"));
      handles.push(addHandle(span.last, span.right - INSET, plot.names[span.last], "end"));
    } else {
      if (!span.is_joined) handles.push(addHandle(span.first, span.left, plot.names[span.first], "start"));
      handles.push(addHandle(span.last, span.right, plot.names[span.last], span === plot.spans.at(-1) ? "end" : "middle"));
    }
    if (!span.shape) continue;
    // The radio buttons below do the same for a keyboard.
    span.button = add(svg, "g", { class: "shape", "data-shape": span.shape, "aria-hidden": true, transform: `translate(${(span.left + span.right) / 2} ${HEIGHT - 16})` });
    add(span.button, "rect", { x: -22, y: -14, width: 44, height: 28, rx: 6 });
    span.sign = add(span.button, "path");
    span.unknown = add(span.button, "text", { y: 4 });
    span.button.addEventListener("click", () => {
      const next = SHAPES[(SHAPES.indexOf(shapeOf(span)) + 1) % SHAPES.length];
      named(span.shape).find((radio) => radio.dataset.option === next).click();
    });
  }

  function draw() {
    const values = [...ordinates, ...plot.spans.map((span) => span.peak)].map(numberOf);
    if (!svg.dataset.dragged) extent = Math.max(...values.map(Math.abs)) || Math.max(...plot.alike.map(numberOf).map(Math.abs)) || 10;
    for (const span of plot.spans) {
      const curve = outline(span);
      const at = ([share, value]) => [span.left + share * (span.right - span.left), heightOf(value)];
      span.area.setAttribute("points", curve.length ? [[0, 0], ...curve, [1, 0]].map(at).join(" ") : "");
      span.top.setAttribute("transform", `translate(${curve.top ? at(curve.top) : "-9 -9"})`);
      const bend = { straight: 0, plus: -12 * up, minus: 12 * up }[shapeOf(span)];
      span.sign?.setAttribute("d", bend === undefined ? "" : `M-12 ${-bend / 4}q12 ${bend} 24 0`);
      if (span.button) [span.unknown.textContent, span.button.dataset.verdict] = [bend === undefined ? "?" : "", noteOf(span.shape).dataset.verdict];
    }
    let before = null;
    for (const { key, x, handle, label, anchor } of handles) {
      const value = numberOf(key);
      const y = heightOf(value ?? 0);
      handle.setAttribute("transform", `translate(${x} ${y})`);
      handle.setAttribute("aria-valuenow", value ?? 0);
      handle.setAttribute("aria-valuetext", value === null ? "?" : written(value));
      handle.classList.toggle("empty", value === null);
      handle.dataset.verdict = noteOf(key).dataset.verdict;
      // A repeat of the value before is not written again, and one that would run into it goes on the other side.
      const isNear = before && x - before.x < 45 + (anchor === "end") * 15 && Math.abs(y - before.y) < 14;
      const isAbove = isNear && before.isWritten ? !before.isAbove : y <= AXIS;
      label.textContent = value === null || (isNear && value === before.value) ? "" : written(value).replace("-", "−");
      label.setAttribute("y", isAbove ? -11 : 20);
      before = { x, y, value, isAbove, isWritten: !!label.textContent };
    }
    for (const echo of section.querySelectorAll("[data-echo]")) echo.value = named(echo.dataset.echo)[0].value;
  }

  for (const echo of isLive ? section.querySelectorAll("[data-echo]") : []) {
    echo.readOnly = false;
    echo.addEventListener("input", () => fill(echo.dataset.echo, echo.value));
  }
  section.querySelector("[data-script-only]").hidden = !isLive;
  form.addEventListener("input", draw);
  form.addEventListener("read", draw);
  draw();
}
