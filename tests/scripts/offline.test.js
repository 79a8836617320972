import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { unpack } from "../../ilpitp/exports/offline.js";

const pack = (value) => gzipSync(JSON.stringify(value)).toString("base64");

test("packed data comes back whole, in any alphabet and at any length", async () => {
  const value = { names: ["Zoë", "李", "</script>"], x: [...Array(300_000).keys()] };
  assert.deepEqual(await unpack(pack(value)), value);
});

test("a block that was cut short is refused", async () => {
  await assert.rejects(unpack(pack({ names: ["Ana", "Bo"] }).slice(0, 24)));
});
