// Files that are too large are refused before they have crawled up a phone's connection.
"use strict";

{
  const files = document.querySelector("[type=file]");
  const button = files.form.querySelector("button");
  const label = button.textContent;
  files.addEventListener("change", () => {
    const size = [...files.files].reduce((sum, file) => sum + file.size, 0);
    files.setCustomValidity(size > files.dataset.most ? files.dataset.refusal : "");
    files.reportValidity();
  });
  files.form.addEventListener("submit", () => (button.textContent = button.dataset.busy));
  addEventListener("pageshow", () => (button.textContent = label));
}
