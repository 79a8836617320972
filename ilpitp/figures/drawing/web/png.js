// Writes a print resolution into a PNG. A canvas leaves the resolution out, or says 96 dpi.
// The chunks and their checksum are those of the PNG specification, sections 5.3 and 11.3.5.3.

const SIGNATURE_LENGTH = 8;
const METRES_TO_AN_INCH = 0.0254;

/** @param {Uint8Array} bytes */
export function crc32(bytes) {
  let sum = ~0;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  }
  return ~sum >>> 0;
}

/** @param {number} dotsPerInch */
function resolutionChunk(dotsPerInch) {
  const chunk = new Uint8Array(21);
  const fields = new DataView(chunk.buffer);
  const dotsPerMetre = Math.round(dotsPerInch / METRES_TO_AN_INCH);
  fields.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  fields.setUint32(8, dotsPerMetre);
  fields.setUint32(12, dotsPerMetre);
  fields.setUint8(16, 1); // The unit is the metre.
  fields.setUint32(17, crc32(chunk.subarray(4, 17)));
  return chunk;
}

/**
 * Returns the PNG's chunks, with this resolution in place of any that it had.
 * @param {ArrayBuffer} png
 * @param {number} dotsPerInch
 */
export function withResolution(png, dotsPerInch) {
  const parts = [new Uint8Array(png, 0, SIGNATURE_LENGTH)];
  for (let start = SIGNATURE_LENGTH; start < png.byteLength;) {
    const chunk = new Uint8Array(png, start, 12 + new DataView(png).getUint32(start));
    const kind = new TextDecoder().decode(chunk.subarray(4, 8));
    if (kind !== "pHYs") parts.push(chunk);
    if (kind === "IHDR") parts.push(resolutionChunk(dotsPerInch));
    start += chunk.length;
  }
  return parts;
}
