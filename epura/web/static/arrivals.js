// Work appears as it arrives. Rows keep their place, so that the search and the chosen group go on working.
"use strict";

{
  const shown = document.querySelector("[data-arrivals]");
  const rowsOf = (root) => [...root.querySelectorAll("[data-student]")];

  async function update() {
    const reply = await fetch(shown.dataset.arrivals);
    if (!reply.ok) throw new Error(reply.statusText);
    const fresh = new DOMParser().parseFromString(await reply.text(), "text/html");
    const rows = new Map(rowsOf(shown).map((row) => [row.dataset.student, row]));
    for (const row of rowsOf(fresh)) {
      const old = rows.get(row.dataset.student);
      if (!old) shown.querySelector("tbody").append(row);
      else if (old.innerHTML !== row.innerHTML) old.replaceChildren(...row.childNodes);
    }
    shown.querySelector("#counts").replaceWith(fresh.querySelector("#counts"));
  }

  async function watch() {
    if (!document.hidden) {
      document.getElementById("stalled").hidden = await update().then(() => true, () => false);
    }
    setTimeout(watch, 2000 + 5 * rowsOf(shown).length);
  }
  if (shown) setTimeout(watch, 2000);
}
