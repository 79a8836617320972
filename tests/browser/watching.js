// Runs before the page's own scripts, and tells the driver when the page has come to rest.
// The page shows that it is busy only some time after an action, so this watches its socket too.

(() => {
  const RERUN = 11; // The numbers of these fields in Streamlit's messages.
  const RUN_BEGAN = 4;
  const RUN_ENDED = 6;
  const LONGEST_UNANSWERED = 5000; // The server may drop a request that it no longer needs.
  const QUIET_LOOKS = 4;

  let askedAt = null;
  let isRunning = false;
  let quietLooks = 0;
  window.runsAsked = 0;

  /** A protocol buffer's outermost fields by number. In these messages all are integers or bytes. */
  function fieldsOf(bytes) {
    let at = 0;
    const varint = () => {
      let value = 0;
      for (let scale = 1; ; scale *= 128) {
        value += (bytes[at] & 127) * scale;
        if (!(bytes[at++] & 128)) return value;
      }
    };
    const fields = new Map();
    while (at < bytes.length) {
      const [tag, value] = [varint(), varint()];
      fields.set(tag >> 3, tag % 8 === 2 ? bytes.subarray(at, (at += value)) : value);
    }
    return fields;
  }

  window.WebSocket = class extends WebSocket {
    constructor(...given) {
      super(...given);
      this.addEventListener("close", () => ([askedAt, isRunning] = [null, false]));
      this.addEventListener("message", ({ data }) => {
        const fields = fieldsOf(new Uint8Array(data));
        if (fields.has(RUN_BEGAN)) [askedAt, isRunning, quietLooks] = [null, true, 0];
        if (fields.has(RUN_ENDED)) isRunning = false;
      });
    }

    send(bytes) {
      if (fieldsOf(bytes).has(RERUN)) {
        askedAt = performance.now();
        window.runsAsked++;
      }
      super.send(bytes);
    }
  };

  const find = (selector) => document.querySelector(selector);
  const isIdle = () =>
    !isRunning &&
    !window.ilpitpUnheard?.() &&
    (askedAt === null || performance.now() - askedAt > LONGEST_UNANSWERED) &&
    find("[data-test-script-state=notRunning]") &&
    find(".st-key-navigation") &&
    !find("[data-stale=true], [data-testid=stSkeleton], .ilp-holder:empty, .ilp-sliding") &&
    !find(".ilp-lines[data-busy]") &&
    !find("[data-testid=stPlotlyChart]:not(:has(.main-svg))");

  /** Whether the page has crashed, or was idle at each of the last few calls. */
  window.isAtRest = () => {
    quietLooks = isIdle() ? quietLooks + 1 : 0;
    if (quietLooks < QUIET_LOOKS && !find("[data-testid=stException]")) return false;
    quietLooks = 0;
    return true;
  };
})();
