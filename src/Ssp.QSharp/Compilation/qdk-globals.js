// What the QDK's glue code expects of a browser and a bare V8 lacks.

globalThis.TextEncoder = class {
  encode(text) {
    return Uint8Array.from(unescape(encodeURIComponent(text.toWellFormed())), (byte) => byte.charCodeAt(0));
  }
};

globalThis.TextDecoder = class {
  decode(bytes = new Uint8Array()) {
    const argumentsPerCall = 8192;
    let text = "";
    for (let start = 0; start < bytes.length; start += argumentsPerCall) {
      text += String.fromCharCode.apply(null, bytes.subarray(start, start + argumentsPerCall));
    }
    return /[\x80-\xff]/.test(text) ? decodeURIComponent(escape(text)) : text;
  }
};

// Only the simulator's measurements draw on this, and Ssp reads its state before any measurement.
globalThis.crypto = {
  getRandomValues(bytes) {
    bytes.set(bytes.map(() => Math.random() * 256));
    return bytes;
  },
};
