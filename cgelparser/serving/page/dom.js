export const $ = (id) => document.getElementById(id);

// Strings among the children become text, never markup.
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// Gives a class to just these of the elements in a container.
export function markOnly(container, name, elements) {
  for (const old of container.querySelectorAll(`.${name}`)) old.classList.remove(name);
  for (const found of elements) found?.classList.add(name);
}

export const hasModifier = (event) => event.ctrlKey || event.metaKey || event.altKey;
