// A click on a name in any sentence looks that person up.

export default function ({ data, setTriggerValue }) {
  document.body.classList.toggle("ilp-names-active", data.active);
  window.ilpitpNames?.abort();
  const { signal } = (window.ilpitpNames = new AbortController());
  const clicked = ({ target }) => {
    const name = data.active && getSelection().isCollapsed && target.closest?.(".ilp-name");
    if (name) setTriggerValue("clicked", name.textContent);
  };
  document.addEventListener("click", clicked, { signal });
}
