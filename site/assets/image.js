// Saves a chart as an image. The browser lays a copy of the chart out as a slide, and that copy is traced into plain
// SVG shapes and text, with no style sheet. So any chart can be saved, whether the page draws it in SVG or in HTML.
"use strict";

const slideWidth = 1280;
const slideHeight = 720;

/** Traces what is laid out in an element into an SVG document of a slide's size. */
class Tracing {
  /** @param {HTMLElement} slide */
  constructor(slide) {
    const box = slide.getBoundingClientRect();
    this.scale = slideWidth / box.width;
    this.fromScreen = new DOMMatrix().scale(this.scale).translate(-box.x, -box.y);
    this.pixel = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d", { willReadFrequently: true }));
    this.svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    for (const [name, value] of Object.entries({ width: slideWidth, height: slideHeight, viewBox: `0 0 ${slideWidth} ${slideHeight}`, role: "img" })) {
      this.svg.setAttribute(name, String(value));
    }
    this.add("title", {}, slide.querySelector("h3")?.textContent ?? "");
    this.trace(slide, 1);
  }

  /**
   * @param {string} tag
   * @param {Record<string, string | number>} attributes
   * @param {string} text is never read as markup. It loses the characters that XML forbids.
   */
  add(tag, attributes, text = "") {
    const element = this.svg.appendChild(document.createElementNS(this.svg.namespaceURI, tag));
    for (const [name, value] of Object.entries(attributes)) {
      element.setAttribute(name, typeof value === "number" ? String(Number(value.toFixed(2))) : value);
    }
    element.textContent = text.replace(/\s+/g, " ").replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "").trim();
  }

  /**
   * Gives a fill or a stroke as a hexadecimal colour, which every program reads.
   * @param {string} name
   * @param {string} colour
   * @param {number} opacity
   * @returns {Record<string, string | number>}
   */
  paint(name, colour, opacity) {
    this.pixel.clearRect(0, 0, 1, 1);
    this.pixel.fillStyle = colour === "none" ? "transparent" : colour;
    this.pixel.fillRect(0, 0, 1, 1);
    const [red, green, blue, alpha] = this.pixel.getImageData(0, 0, 1, 1).data;
    if (alpha === 0) return { [name]: "none" };
    const hex = "#" + [red, green, blue].map((part) => part.toString(16).padStart(2, "0")).join("");
    return alpha * opacity === 255 ? { [name]: hex } : { [name]: hex, [name + "-opacity"]: (opacity * alpha) / 255 };
  }

  /**
   * @param {Element} element
   * @param {number} inherited the opacity of what holds it
   */
  trace(element, inherited) {
    const style = getComputedStyle(element);
    if (style.display === "none" || style.visibility === "hidden" || element.matches(".unseen, title")) return;
    const opacity = inherited * Number(style.opacity);
    if (element instanceof SVGGeometryElement) return this.shape(element, style, opacity);
    if (element instanceof SVGTextContentElement && !element.querySelector("tspan")) return this.label(element, style, opacity);
    if (element instanceof HTMLElement) this.box(element, style, opacity);
    for (const child of element.childNodes) {
      if (child instanceof Element) this.trace(child, opacity);
      else if (child instanceof Text) this.lines(child, style, opacity);
    }
  }

  /**
   * Moves a shape's points to the slide, and not the shape as a whole, which would stretch its outline.
   * @param {SVGGeometryElement} shape
   * @param {CSSStyleDeclaration} style
   * @param {number} opacity
   */
  shape(shape, style, opacity) {
    const matrix = this.fromScreen.multiply(shape.getScreenCTM() ?? undefined);
    const at = (/** @type {number} */ x, /** @type {number} */ y) => matrix.transformPoint({ x, y });
    /** @type {Record<string, string | number>} */
    const look = {
      ...this.paint("fill", style.fill, opacity * Number(style.fillOpacity)),
      ...this.paint("stroke", style.stroke, opacity * Number(style.strokeOpacity)),
      "stroke-width": this.scale * parseFloat(style.strokeWidth),
      "stroke-linejoin": style.strokeLinejoin,
      "stroke-dasharray": style.strokeDasharray.replace(/[\d.]+(px)?/g, (length) => (this.scale * parseFloat(length)).toFixed(1)),
    };
    const bounds = shape.getBBox();
    const [from, to] = [at(bounds.x, bounds.y), at(bounds.x + bounds.width, bounds.y + bounds.height)];
    if (shape instanceof SVGLineElement) {
      const [start, end] = [at(shape.x1.baseVal.value, shape.y1.baseVal.value), at(shape.x2.baseVal.value, shape.y2.baseVal.value)];
      this.add("line", { x1: start.x, y1: start.y, x2: end.x, y2: end.y, ...look });
    } else if (shape instanceof SVGCircleElement) {
      this.add("circle", { cx: (from.x + to.x) / 2, cy: (from.y + to.y) / 2, r: (to.x - from.x) / 2, ...look });
    } else if (shape instanceof SVGRectElement) {
      this.add("rect", { x: from.x, y: from.y, width: to.x - from.x, height: to.y - from.y, ...look });
    } else {
      const path = shape.getAttribute("d");
      if (path === null || /[^MLZ\d\s.,-]/.test(path)) throw new Error("the chart has a shape that cannot be saved");
      const d = path.replace(/(-?[\d.]+)[\s,]+(-?[\d.]+)/g, (_, x, y) => {
        const point = at(Number(x), Number(y));
        return `${point.x.toFixed(1)} ${point.y.toFixed(1)}`;
      });
      this.add("path", { d, ...look });
    }
  }

  /**
   * Text keeps its anchor, so that it stays in place in a program that has other fonts.
   * @param {string} words
   * @param {{left: number, right: number, baseline: number}} place on the screen
   * @param {string} anchor
   * @param {CSSStyleDeclaration} style
   * @param {Record<string, string | number>} fill
   */
  text(words, { left, right, baseline }, anchor, style, fill) {
    const across = anchor === "end" ? right : anchor === "middle" ? (left + right) / 2 : left;
    const { x, y } = this.fromScreen.transformPoint({ x: across, y: baseline });
    const weight = Number(style.fontWeight) > 500 ? "bold" : "normal";
    const size = this.scale * parseFloat(style.fontSize);
    this.add("text", { x, y, "text-anchor": anchor, "font-family": style.fontFamily, "font-size": size, "font-weight": weight, ...fill }, words);
  }

  /**
   * Traces text that is inside a drawing.
   * @param {SVGTextContentElement} label
   * @param {CSSStyleDeclaration} style
   * @param {number} opacity
   */
  label(label, style, opacity) {
    const words = [...label.childNodes].filter((node) => node instanceof Text).map((node) => node.textContent).join("");
    if (words.trim()) this.text(words, onBaseline(label.getBoundingClientRect()), style.textAnchor, style, this.paint("fill", style.fill, opacity));
  }

  /**
   * Traces a run of HTML text, line by line as the browser has wrapped it.
   * @param {Text} node
   * @param {CSSStyleDeclaration} style
   * @param {number} opacity
   */
  lines(node, style, opacity) {
    /** @type {{words: string, left: number, right: number, baseline: number}[]} */
    const lines = [];
    const range = document.createRange();
    for (const { 0: letter, index = 0 } of node.data.matchAll(/\S\s*/gu)) {
      range.setStart(node, index);
      range.setEnd(node, index + letter.trimEnd().length);
      const place = onBaseline([...range.getClientRects()].at(-1) ?? new DOMRect());
      const line = lines.at(-1);
      if (line && place.baseline - line.baseline < parseFloat(style.fontSize) / 2) {
        Object.assign(line, { words: line.words + letter, right: Math.max(line.right, place.right) });
      } else {
        lines.push({ words: letter, ...place });
      }
    }
    const anchor = { right: "end", center: "middle" }[style.textAlign] ?? "start";
    for (const line of lines) this.text(line.words, line, anchor, style, this.paint("fill", style.color, opacity));
  }

  /**
   * Traces an HTML element's background and its rules above and below, and the swatch before an entry of the legend.
   * @param {HTMLElement} element
   * @param {CSSStyleDeclaration} style
   * @param {number} opacity
   */
  box(element, style, opacity) {
    const { x, y, width, height } = element.getBoundingClientRect();
    const corner = this.fromScreen.transformPoint({ x, y });
    const fill = this.paint("fill", style.backgroundColor, opacity);
    if (fill.fill !== "none") this.add("rect", { x: corner.x, y: corner.y, width: this.scale * width, height: this.scale * height, ...fill });
    this.rule(style, "top", x, y, width, opacity);
    this.rule(style, "bottom", x, y + height, width, opacity);
    if (element.matches(".legend span")) {
      const swatch = getComputedStyle(element, "::before");
      this.rule(swatch, "top", x, y + height / 2, parseFloat(swatch.width), opacity * Number(swatch.opacity));
    }
  }

  /**
   * Traces one of an element's borders, if it has that one.
   * @param {CSSStyleDeclaration} style
   * @param {string} side
   * @param {number} x
   * @param {number} y
   * @param {number} length
   * @param {number} opacity
   */
  rule(style, side, x, y, length, opacity) {
    const [thickness, colour, kind] = ["width", "color", "style"].map((part) => style.getPropertyValue(`border-${side}-${part}`));
    if (!parseFloat(thickness)) return;
    const start = this.fromScreen.transformPoint({ x, y });
    this.add("line", {
      x1: start.x, y1: start.y, x2: start.x + this.scale * length, y2: start.y, ...this.paint("stroke", colour, opacity),
      "stroke-width": this.scale * parseFloat(thickness), "stroke-dasharray": kind === "dashed" ? "7 5" : "none",
    });
  }
}

/**
 * In the slide's fonts, the baseline is about four fifths of the way down a line's box.
 * @param {DOMRect} box
 */
function onBaseline({ left, right, top, height }) {
  return { left, right, baseline: top + 0.81 * height };
}

/**
 * Returns a slide of a chart as an SVG file, in the light colours. The copy is gone before the page is next painted.
 * @param {string} key
 * @param {string[]} foot
 */
function slideOf(key, foot) {
  const figure = document.querySelector(`[data-action="chart-image"][data-arg="${CSS.escape(key)}"]`)?.closest("figure");
  if (!figure) throw new Error("the chart is no longer in the page");
  const slide = document.body.appendChild(Object.assign(document.createElement("div"), { className: "slide" }));
  slide.append(figure.cloneNode(true), ...foot.map((textContent) => Object.assign(document.createElement("p"), { textContent })));
  const theme = shownTheme();
  showTheme("light");
  try {
    // A large table needs a larger slide, which then shrinks to the same size as any other.
    const overflows = () => slide.scrollHeight > slide.clientHeight + 1 || slide.scrollWidth > slide.clientWidth + 1;
    for (let size = 1.1; size < 10 && overflows(); size *= 1.1) slide.style.setProperty("--size", String(size));
    return new XMLSerializer().serializeToString(new Tracing(slide).svg);
  } finally {
    slide.remove();
    showTheme(theme);
  }
}

/**
 * @param {string} svg
 * @returns {Promise<Blob>}
 */
async function pngOf(svg) {
  const image = new Image();
  image.src = "data:image/svg+xml," + encodeURIComponent(svg);
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), { width: 1.5 * slideWidth, height: 1.5 * slideHeight });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) => canvas.toBlob((png) => (png ? resolve(png) : reject(new Error("the image could not be drawn")))));
}

/**
 * @param {string} key
 * @param {string} format "png", "svg" or "copy"
 * @param {string} name
 * @param {string[]} foot
 */
async function saveChart(key, format, name, foot) {
  const svg = slideOf(key, foot);
  if (format !== "copy") return download(name, format === "svg" ? svg : await pngOf(svg));
  if (!navigator.clipboard?.write) throw new Error("this browser copies images only from a secure page, if at all");
  // The clipboard is given a promise, since Safari lets a page write to it only during the click.
  return navigator.clipboard.write([new ClipboardItem({ "image/png": pngOf(svg) })]);
}

Object.assign(reservelab, { saveChart });
