// The picture with its marks and the verdict under it, as one JPEG to send back to the student.

import { element, svgElement } from "./dom.js";

const WIDTH = 2400; // px, of the longer side
const MARK = 2; // px of the file in one of a mark's
const [LETTER, LEADING, MARGIN] = [30, 42, 40];

// `places` are kept in view if they lie beyond the picture's edge, but not at any distance.
export async function markedPicture({ image, frame }, shapes, places, paragraphs) {
  const [[left, width], [top, height]] = frame.map((length, axis) => {
    const parts = places.flatMap((at) => [at[axis] - 0.04 * length, at[axis] + 0.04 * length]);
    const low = Math.max(-length / 2, Math.min(0, ...parts));
    return [low, Math.min(1.5 * length, Math.max(length, ...parts)) - low];
  });
  const scale = WIDTH / Math.max(width, height);
  const size = { width: Math.round(width * scale), height: Math.round(height * scale) };
  const viewBox = [left, top, width, height].join(" ");
  const svg = new XMLSerializer().serializeToString(svgElement("svg", { viewBox, ...size }, ...shapes(MARK / scale)));
  const marks = element("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await marks.decode();

  const canvas = element("canvas", size);
  const [pen, font] = [canvas.getContext("2d"), `${LETTER}px "Segoe UI", system-ui, sans-serif`];
  pen.font = font;
  const lines = paragraphs.flatMap((text) => folded(pen, text, size.width - 2 * MARGIN));
  canvas.height += lines.length * LEADING + MARGIN;
  Object.assign(pen, { font, fillStyle: "#fff", imageSmoothingQuality: "high" });
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(image, -left * scale, -top * scale, frame[0] * scale, frame[1] * scale);
  pen.drawImage(marks, 0, 0);
  pen.fillStyle = "#000";
  lines.forEach((line, number) => pen.fillText(line, MARGIN, size.height + (number + 1.2) * LEADING));
  return new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", 0.9));
}

function folded(pen, text, width) {
  const lines = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && pen.measureText(longer).width <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}
