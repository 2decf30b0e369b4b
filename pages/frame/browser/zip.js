// Lists a zip and streams its files, without reading the rest of it. The layout is PKWARE's APPNOTE, section 4.3.

/** @typedef {{name: string, size: number, open: () => Promise<ReadableStream<Uint8Array>>}} Entry */

const [END, END_64, LISTED] = [0x06054b50, 0x06064b50, 0x02014b50];
const SEE_ZIP_64 = 0xffffffff;

/** @param {Blob} blob */
async function fieldsOf(blob) {
  const view = new DataView(await blob.arrayBuffer());
  return {
    size: view.byteLength,
    two: (/** @type {number} */ at) => view.getUint16(at, true),
    four: (/** @type {number} */ at) => view.getUint32(at, true),
    eight: (/** @type {number} */ at) => Number(view.getBigUint64(at, true)),
    text: (/** @type {number} */ at, /** @type {number} */ size) => new TextDecoder().decode(view.buffer.slice(at, at + size)),
  };
}

/** @param {Blob} zip */
async function directoryOf(zip) {
  const tail = await fieldsOf(zip.slice(-66000));
  let end = tail.size - 22;
  while (tail.four(end) !== END) end--; // throws at the beginning, if this is no zip
  const isLarge = end >= 76 && tail.four(end - 76) === END_64;
  const [size, start] = isLarge ? [tail.eight(end - 36), tail.eight(end - 28)] : [tail.four(end + 12), tail.four(end + 16)];
  return fieldsOf(zip.slice(start, start + size));
}

/**
 * Throws if the zip is damaged.
 * @param {Blob} zip
 * @returns {Promise<Entry[]>}
 */
export async function entriesOf(zip) {
  const listing = await directoryOf(zip);
  const entries = [];
  for (let at = 0; at < listing.size && listing.four(at) === LISTED; ) {
    const [isLocked, method, nameSize] = [listing.two(at + 8) & 1, listing.two(at + 10), listing.two(at + 28)];
    const extrasEnd = at + 46 + nameSize + listing.two(at + 30);
    let extra = at + 46 + nameSize;
    while (extra < extrasEnd && listing.two(extra) !== 1) extra += 4 + listing.two(extra + 2);
    extra -= 4;
    const [size, packed, offset] = [24, 20, 42].map((field) =>
      listing.four(at + field) === SEE_ZIP_64 ? listing.eight((extra += 8)) : listing.four(at + field),
    );
    const open = async () => {
      if (isLocked || ![0, 8].includes(method)) throw new Error("Neither stored nor deflated");
      const header = await fieldsOf(zip.slice(offset, offset + 30));
      const start = offset + 30 + header.two(26) + header.two(28);
      const stream = zip.slice(start, start + packed).stream();
      return method ? stream.pipeThrough(new DecompressionStream("deflate-raw")) : stream;
    };
    entries.push({ name: listing.text(at + 46, nameSize), size, open });
    at = extrasEnd + listing.two(at + 32);
  }
  return entries.filter(({ name }) => !name.endsWith("/"));
}
