// Finds an element that our own markup always has, so that its users need no check for null.

/**
 * The first element under `root` that matches. It is an error if there is none of this class.
 * @template {Element} Kind
 * @param {ParentNode} root
 * @param {string} selector
 * @param {new () => Kind} kind
 * @returns {Kind}
 */
export function required(root, selector, kind) {
  const found = root.querySelector(selector);
  if (found instanceof kind) return found;
  throw new Error(`The page has no ${kind.name} that matches "${selector}".`);
}
