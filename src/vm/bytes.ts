const BEYOND_ASCII = /[\u0080-\uffff]/;

/** The Lua string that holds this text as UTF-8. */
export function toBytes(text: string): string {
  return BEYOND_ASCII.test(text) ? Buffer.from(text, "utf8").toString("latin1") : text;
}

/** The text that a Lua string holds, read as UTF-8. */
export function toText(bytes: string): string {
  return BEYOND_ASCII.test(bytes) ? Buffer.from(bytes, "latin1").toString("utf8") : bytes;
}

export function asByteString(source: Uint8Array | string): string {
  if (typeof source === "string") return source;
  return Buffer.from(source.buffer, source.byteOffset, source.byteLength).toString("latin1");
}
