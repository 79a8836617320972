// Keeps the address bar in step. Streamlit's own query_params would add an entry to the
// browser's history for every move of the slider, and so trap the Back button.
// It also keeps each tab's secret, and gives it back when a reloaded page asks.

const STORE = "ilpitp-tabs";
const KEPT = 200;

function secrets() {
  try {
    return new Map(JSON.parse(localStorage.getItem(STORE)));
  } catch {
    return new Map();
  }
}

function remember(tab, secret) {
  const known = secrets();
  if (known.get(tab) === secret) return;
  try {
    localStorage.setItem(STORE, JSON.stringify([...known.set(tab, secret)].slice(-KEPT)));
  } catch {
    // With storage switched off, a reload says that the work is gone.
  }
}

export default function ({ data, setStateValue }) {
  if (data.claim) return setStateValue("secret", secrets().get(data.claim) ?? "");
  if (data.query.tab) remember(data.query.tab, data.secret);
  history.replaceState(history.state, "", `?${new URLSearchParams(data.query)}`);
}
