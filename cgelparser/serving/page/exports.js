// A tree as a file, on the clipboard or on disk.

import * as api from "./api.js";

// Browsers refuse a canvas with a longer side or a larger area.
const [MAX_SIDE, MAX_AREA] = [16000, 16e6];

export async function asBlob(cgel, format) {
  // The source is saved as it was typed, even while it cannot be read as a tree.
  if (format === "cgel") return new Blob([cgel.trimEnd(), "\n"], { type: "text/plain" });
  if (format === "tex") return new Blob([await api.render(cgel, "tex")], { type: "text/plain" });
  const svg = new Blob([await api.render(cgel, "svg")], { type: "image/svg+xml" });
  return format === "png" ? rasterize(svg) : svg;
}

async function rasterize(svg) {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode();
  const { width, height } = image;
  const scale = Math.min(2, MAX_SIDE / Math.max(width, height), Math.sqrt(MAX_AREA / (width * height)));
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [width * scale, height * scale];
  const context = canvas.getContext("2d");
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
}

export function download(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

// Takes a promise, because Safari lets only the click itself start a copy.
export async function copy(pending, isImage = false) {
  if (!navigator.clipboard) {
    if (isImage) throw new Error("A browser copies pictures only over HTTPS. Download it instead.");
    return copyBySelecting(await (await pending).text());
  }
  const type = isImage ? "image/png" : "text/plain";
  const data = Promise.resolve(pending).then((blob) => new Blob([blob], { type }));
  await Promise.all([data, navigator.clipboard.write([new ClipboardItem({ [type]: data })])]);
}

// The one way that works on plain HTTP from another machine.
function copyBySelecting(text) {
  const [focused, area] = [document.activeElement, document.createElement("textarea")];
  area.value = text;
  document.body.append(area);
  area.select();
  const copied = document.execCommand("copy");
  area.remove();
  focused.focus();
  if (!copied) throw new Error("The browser refused to copy. Download it instead.");
}

export function fileName(sentence, format) {
  const words = sentence.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["tree"];
  return `${words.slice(0, 5).join("-").slice(0, 60)}.${format}`;
}
