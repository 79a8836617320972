// Finds an element that our own markup always has, so that callers need no check for null.

/**
 * Returns the first element under `root` that matches `selector`. Throws if there is none, or if it
 * is not an instance of `kind`.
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
