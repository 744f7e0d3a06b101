// Makes an element's children like another's, and keeps those that can stay: so do the focus, the caret and open folds.
"use strict";

function morph(present, wanted, isBeingTyped) {
  const [olds, news] = [present, wanted].map((parent) => [...parent.childNodes].filter((node) => node.nodeType === 1 || node.data.trim()));
  // White space between elements is left as it is, since it only ever separates them.
  news.forEach((fresh, place) => {
    const old = olds[place];
    if (!old) present.append(" ", fresh);
    else if (old.nodeName !== fresh.nodeName || old.type !== fresh.type) old.replaceWith(fresh);
    else if (old.nodeType !== 1) old.data = fresh.data;
    else update(old, fresh);
  });
  olds.slice(news.length).forEach((old) => old.remove());

  function update(old, fresh) {
    const { value, checked } = fresh;
    const keeps = (name) => name === "open" && !fresh.hasAttribute("data-opens");
    for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name) && !keeps(name)) old.removeAttribute(name);
    for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
    if (old.nodeName !== "TEXTAREA") morph(old, fresh, isBeingTyped);
    if (!old.matches("input:not([type=file]), textarea, select") || isBeingTyped(old)) return;
    if (old.type === "checkbox") old.checked = checked;
    else if (old.value !== value) old.value = value;
  }
}
