// Keeps the address bar in step. Streamlit's own query_params would add an entry to the
// browser's history for every move of the slider, and so trap the Back button.

export default function ({ data }) {
  history.replaceState(history.state, "", `?${new URLSearchParams(data.query)}`);
}
