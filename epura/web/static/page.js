"use strict";

const all = (selector, root = document) => [...root.querySelectorAll(selector)];

for (const input of all("[data-sends]")) {
  input.addEventListener("change", () => input.files.length && input.form.requestSubmit());
  for (const event of ["dragenter", "dragleave", "drop"]) {
    input.addEventListener(event, () => input.parentElement.classList.toggle("over", event === "dragenter"));
  }
}

// The chosen group stays chosen from page to page.
const [search, groups] = ["input[data-filters]", "[data-groups]"].map((selector) => document.querySelector(selector));
const rows = all("[data-filtered] tbody tr").map((row) => [row, row.textContent.toLowerCase()]);
function filter() {
  const wanted = search?.value.trim().toLowerCase() ?? "";
  for (const [row, text] of rows) row.hidden = !text.includes(wanted) || (!!groups?.value && row.dataset.group !== groups.value);
}
search?.addEventListener("input", filter);
search?.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
if (groups) {
  groups.value = sessionStorage.getItem("group") ?? "";
  if (groups.selectedIndex < 0) groups.value = "";
  groups.addEventListener("change", () => (sessionStorage.setItem("group", groups.value), filter()));
  filter();
}

// In a grid, Enter and the arrows move along a column, and past its end to the button that saves.
for (const cell of all("[data-column]")) {
  cell.addEventListener("keydown", (event) => {
    const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || (cell.list && event.key !== "Enter")) return;
    event.preventDefault();
    const column = all("[data-column]").filter((other) => other.dataset.column === cell.dataset.column && other.offsetParent);
    const next = column[column.indexOf(cell) + step] ?? (step > 0 ? cell.form.querySelector("button.primary") : cell);
    next.focus();
    next.select?.();
  });
  if (cell.dataset.most) {
    cell.addEventListener("input", () => {
      const points = Number(cell.value.replace(",", "."));
      cell.setCustomValidity(points >= 0 && points <= cell.dataset.most ? "" : cell.dataset.refusal);
    });
  }
}

for (const button of all("[data-turns]")) {
  button.addEventListener("click", () => {
    const shown = button.nextElementSibling.firstElementChild;
    const [width, height] = [shown.naturalWidth ?? shown.width, shown.naturalHeight ?? shown.height];
    const turned = Object.assign(document.createElement("canvas"), { width: height, height: width });
    const pen = turned.getContext("2d");
    pen.setTransform(0, 1, -1, 0, height, 0);
    pen.drawImage(shown, 0, 0);
    shown.replaceWith(turned);
  });
}

for (const button of all("[data-confirm]")) {
  button.addEventListener("click", (event) => confirm(button.dataset.confirm) || event.preventDefault());
}

all("[data-starts]").forEach((link) => link.click());

async function watch(bar) {
  const job = await (await fetch(bar.dataset.source)).json();
  if (!job) return location.reload();
  if (job.total) {
    bar.max = job.total;
    bar.value = job.done;
    document.getElementById("stage").textContent = `${job.stage}: ${job.done} / ${job.total}`;
  }
  setTimeout(watch, 200, bar);
}
all("progress[data-source]").forEach(watch);

// The review list: a decision is sent without leaving the page, and the next item takes the focus at once.
const openItems = () => all(".item:not(.settled):not([aria-busy])");
function enter(item) {
  const field = item?.querySelector("input:not([type=hidden]), button, .button");
  field?.focus();
  field?.select?.();
}
const after = (item) => openItems().find((other) => item.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING);

async function decide(item, form) {
  const body = new FormData(form);
  item.setAttribute("aria-busy", "true");
  item.querySelector(".message")?.remove();
  enter(after(item) ?? openItems()[0]);
  let reply;
  try {
    reply = await (await fetch(form.action, { method: "POST", body, headers: { Accept: "application/json" } })).json();
  } catch {
    return form.submit();
  }
  item.removeAttribute("aria-busy");
  if (reply.error) {
    item.append(Object.assign(document.createElement("p"), { className: "message error", textContent: reply.error }));
    if (!document.activeElement.value || document.activeElement.tagName === "BUTTON") enter(form);
    return;
  }
  item.classList.add("settled");
  item.textContent = reply.done;
  if (!all(".item:not(.settled)").length) location.reload();
}

for (const item of openItems()) {
  item.addEventListener("submit", (event) => {
    event.preventDefault();
    if (!item.hasAttribute("aria-busy")) decide(item, event.target);
  });
  item.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    // In a field with suggestions, the arrows choose among them once something is typed.
    if (!step || (event.target.list && event.target.value)) return;
    event.preventDefault();
    const items = openItems();
    enter(items[items.indexOf(item) + step]);
  });
}
enter(location.hash ? document.querySelector("#flags ~ .item") : openItems()[0]);
