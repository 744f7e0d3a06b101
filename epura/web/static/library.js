// Searching the library hides cards and never reloads the page, so ticks and the title stay. A ticked card stays in view.
"use strict";

{
  const search = document.querySelector("[data-finds]");
  let timer;

  async function find() {
    const words = search.value;
    const names = await (await fetch(`${search.dataset.finds}?${new URLSearchParams({ words })}`)).json();
    if (words !== search.value) return;
    for (const tick of document.querySelectorAll(".card [name=problem]")) {
      tick.closest(".card").hidden = !tick.checked && !names.includes(tick.value);
    }
    document.getElementById("nothing-found").hidden = names.length > 0;
  }

  search.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(find, 120);
  });
  if (search.value) find();
}
