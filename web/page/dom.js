// Builds and finds elements. Strings only ever become text nodes or attribute values, never markup.

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | undefined>} Attributes */

/** @param {Child[]} children */
function present(children) {
  return children.filter((child) => child !== false && child !== null && child !== undefined);
}

/**
 * An attribute that is false or undefined is left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {Child[]} children
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) continue;
    element.setAttribute(name, value === true ? '' : String(value));
  }
  element.append(...present(children));
  return element;
}

/**
 * @param {Attributes} attributes
 * @param {(event: MouseEvent) => unknown} onClick
 * @param {Child[]} children
 */
export function button(attributes, onClick, ...children) {
  const element = el('button', { type: 'button', ...attributes }, ...children);
  element.addEventListener('click', onClick);
  return element;
}

/**
 * A button that ignores the second click of a double click. By then the page may have been drawn
 * again, so that the click would undo the first, or hit the next row's button.
 * @param {Attributes} attributes
 * @param {(event: MouseEvent) => unknown} onClick  no click counts until its promise is settled
 * @param {Child[]} children
 */
export function singleClickButton(attributes, onClick, ...children) {
  let busy = false;
  /** @param {MouseEvent} event */
  async function click(event) {
    if (busy || event.detail > 1) return;
    busy = true;
    try {
      await onClick(event);
    } finally {
      busy = false;
    }
  }
  return button(attributes, click, ...children);
}

/**
 * Whether a key was pressed where it has a meaning of its own: in a field, a menu or a dialog.
 * @param {KeyboardEvent} event
 */
export function isTyping({ target }) {
  return target instanceof Element && target.closest('input, textarea, select, dialog') !== null;
}

/**
 * A link to another site, which opens beside the reader.
 * @param {string} href
 * @param {string} name
 */
export function outsideLink(href, name) {
  return el('a', { href, target: '_blank', rel: 'noopener noreferrer' }, name);
}

/**
 * @param {Element} parent
 * @param {Child[]} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...present(children));
}

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
export function byId(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return element;
}

/**
 * @param {ParentNode} parent
 * @param {string} selector
 */
export function all(parent, selector) {
  return [...parent.querySelectorAll(selector)].filter((found) => found instanceof HTMLElement);
}

/**
 * Runs `redraw`. If that removes the focused element, the focus goes to the new one with the same
 * `data-key`, or else to the one that has the key `fallback`.
 * @param {HTMLElement} parent
 * @param {string} fallback
 * @param {() => void} redraw
 */
export function keepingFocus(parent, fallback, redraw) {
  const focused = document.activeElement;
  const inside = focused instanceof HTMLElement && parent.contains(focused);
  redraw();
  if (!inside) return;
  if (focused.isConnected) return focused.focus({ preventScroll: true });
  const keyed = all(parent, '[data-key]:not(:disabled)');
  const find = (/** @type {string | undefined} */ key) => keyed.find((e) => e.dataset.key === key);
  (find(focused.dataset.key) ?? find(fallback))?.focus({ preventScroll: true });
}

/**
 * Appends the first `size` items, and a button for the next, so that no input freezes the page.
 * @template Item
 * @param {HTMLElement} parent
 * @param {Item[]} items
 * @param {number} size
 * @param {(item: Item) => HTMLElement} draw
 */
export function appendInBatches(parent, items, size, draw) {
  let drawn = 0;
  const more = button({ class: 'plain more' }, next, 'Show more of this line');
  function next() {
    more.before(...items.slice(drawn, (drawn += size)).map(draw));
    if (drawn >= items.length) more.remove();
  }
  parent.append(more);
  next();
}
