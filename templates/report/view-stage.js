// Plotly draws and turns the triangles. It gets none of the user's text, since it would read tags in it.

const byId = (name) => document.getElementById(`view-${name}`);
const data = JSON.parse(byId("data").textContent);
const plot = byId("plot");
const HALF_HEIGHT = Math.tan(Math.PI / 8); // of Plotly's field of view, at unit distance
const EYE_DISTANCE = 2.6; // in reaches
const MOST_LINES = 12000;
const LIGHTING = { ambient: 0.62, diffuse: 0.5, specular: 0.03, fresnel: 0, facenormalsepsilon: 0, vertexnormalsepsilon: 0 };
const rgb = (colour) => `rgb(${colour.map((share) => Math.round(255 * share))})`;
const stage = { frame: null, triangles: [], drawOverlay: () => [], seen: "" };

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function shape(tag, attributes, text = "") {
  const made = document.createElementNS(byId("overlay").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.textContent = text;
  return made;
}

function offer(select, labels) {
  select.replaceChildren(...labels.map((label) => new Option(label)));
  select.parentElement.hidden = labels.length < 2;
}

// As the report writes a point: the largest coordinate has that many figures, and the others as many decimals.
function pointText(point, figures) {
  const decimals = Math.max(figures - 1 - Math.floor(Math.log10(Math.max(...point.map(Math.abs), 1e-3))), 0);
  return `[${point.map((value) => Number(value.toFixed(decimals))).join(", ")}]`;
}

function surfaceTrace(triangles, paint) {
  const [x, y, z] = [0, 1, 2].map((k) => Float64Array.from({ length: 3 * triangles.length },
    (_, n) => triangles[Math.floor(n / 3)].corners[n % 3][k]));
  const [i, j, k] = [0, 1, 2].map((corner) => Uint32Array.from(triangles, (_, row) => 3 * row + corner));
  const lightposition = { x: -3e4, y: 5e4, z: 1e5 };
  return { type: "mesh3d", x, y, z, i, j, k, flatshading: true, lighting: LIGHTING, lightposition, hoverinfo: "skip", ...paint };
}

function colouredTraces(triangles, colourOf) {
  const groups = new Map();
  for (const triangle of triangles) {
    const colour = colourOf(triangle);
    if (!groups.has(colour)) groups.set(colour, []);
    groups.get(colour).push(triangle);
  }
  return [...groups].map(([color, own]) => surfaceTrace(own, { color }));
}

// The drawn sides, or those nearest to `centre`. Each is lifted a little, or its own triangle would hide half of it.
function lineTrace(triangles, centre, color) {
  const ranked = triangles.filter((it) => it.drawn).map((it) => [length(minus(it.corners[0], centre)), it]);
  const points = [];
  for (const [, triangle] of ranked.sort((a, b) => a[0] - b[0]).slice(0, MOST_LINES)) {
    for (let side = 0; side < 3; side++) {
      if (!(triangle.drawn & (1 << side))) continue;
      const ends = [triangle.corners[side], triangle.corners[(side + 1) % 3]];
      const lift = Math.min(0.02 * length(minus(...ends)), 0.003 * stage.frame.reach);
      points.push(...ends.map((end) => plus(end, normalOf(triangle), lift)), [null, null, null]);
    }
  }
  const [x, y, z] = [0, 1, 2].map((k) => points.map((point) => point[k]));
  return { type: "scatter3d", mode: "lines", x, y, z, line: { color, width: 1.5 }, hoverinfo: "skip" };
}

// Look at a ball of radius `reach` round `centre`. Plotly's unit becomes that reach, so that any zoom keeps its depth.
function aim(box, { centre, reach, long }, towards, up) {
  const upward = up ?? (long ? cross(towards, long) : AXES[Math.abs(unit(towards)[2]) > 0.95 ? 1 : 2]);
  const narrowing = Math.max(plot.clientHeight / plot.clientWidth * (long ? 1.7 : 1), 1);
  const named = ([x, y, z]) => ({ x, y, z });
  const eye = named(times(unit(towards), EYE_DISTANCE * narrowing));
  const camera = { eye, up: named(unit(upward)), center: named([0, 0, 0]) };
  stage.frame = { centre, reach, camera, half: 1.05 * length(box.size) };
}

async function show(triangles, traces) {
  const { centre, reach, half } = stage.frame, ratio = 2 * half / reach;
  const [xaxis, yaxis, zaxis] = centre.map((middle) => ({ visible: false, showspikes: false, range: [middle - half, middle + half] }));
  const camera = stage.frame.camera ?? plot._fullLayout.scene._scene.getCamera();
  const aspectratio = { x: ratio, y: ratio, z: ratio };
  const scene = { xaxis, yaxis, zaxis, camera, aspectmode: "manual", aspectratio, dragmode: "orbit", hovermode: false };
  const layout = { scene, margin: { l: 0, r: 0, t: 0, b: 0 }, showlegend: false };
  Object.assign(stage, { triangles, seen: "" }).frame.camera = null;
  byId("reading").textContent = "";
  await Plotly.react(plot, traces, layout, { displayModeBar: false, responsive: true, plotGlPixelRatio: devicePixelRatio });
  refreshOverlay();
}

// The eye in mm, and its unit vectors. Plotly's events tell of the camera only once it has stopped.
function sight() {
  const camera = plot._fullLayout.scene._scene.getCamera();
  const [eye, centre, upward] = [camera.eye, camera.center, camera.up].map(({ x, y, z }) => [x, y, z]);
  const ahead = unit(minus(centre, eye)), right = unit(cross(ahead, upward));
  return { eye: plus(stage.frame.centre, eye, stage.frame.reach), ahead, right, up: cross(right, ahead) };
}

// The pixel of a point, which is far outside if the point is behind the eye.
function pixelOf(point, { eye, ahead, right, up } = sight()) {
  const offset = minus(point, eye), scale = plot.clientHeight / (2 * HALF_HEIGHT * dot(offset, ahead));
  if (!(scale > 0)) return [-1e4, -1e4];
  return [plot.clientWidth / 2 + scale * dot(offset, right), plot.clientHeight / 2 - scale * dot(offset, up)];
}

function pointerAt(event) {
  const bounds = plot.getBoundingClientRect(), pixel = [event.clientX - bounds.left, event.clientY - bounds.top];
  const { eye, ahead, right, up } = sight(), scale = 2 * HALF_HEIGHT / plot.clientHeight;
  const ray = plus(plus(ahead, right, scale * (pixel[0] - plot.clientWidth / 2)), up, scale * (plot.clientHeight / 2 - pixel[1]));
  return { pixel, eye, ray, hit: firstHit(stage.triangles, eye, ray) };
}

function ring([cx, cy], name) {
  const strokes = [["#fff", 4], ["#1c2430", 1.5]];
  return strokes.map(([stroke, width]) => shape("circle", { cx, cy, r: 7, fill: "none", stroke, "stroke-width": width, class: name }));
}

function refreshOverlay() {
  const view = sight(), seen = JSON.stringify([view, plot.clientWidth, plot.clientHeight]);
  if (seen === stage.seen) return;
  stage.seen = seen;
  const triad = AXES.flatMap((axis, k) => {
    const [x1, y1] = [40, plot.clientHeight - 40], [dx, dy] = [dot(axis, view.right), -dot(axis, view.up)];
    return [
      shape("line", { x1, y1, x2: x1 + 22 * dx, y2: y1 + 22 * dy, stroke: "#566072", "stroke-width": 1.5 }),
      shape("text", { x: x1 + 30 * dx - 3, y: y1 + 30 * dy + 4 }, "xyz"[k]),
    ];
  });
  byId("overlay").replaceChildren(...triad, ...stage.drawOverlay(view));
}

// Show the view by calling `first`, unless the browser cannot draw it. `read` gives the words for the pointer's place.
async function start(first, read) {
  if (!document.createElement("canvas").getContext("webgl")) {
    byId("absent").hidden = false;
    return;
  }
  document.getElementById("view").hidden = false;
  await first();
  // Plotly's own search under the pointer is not used, and throws if a click has changed the triangles.
  plot._fullLayout.scene._scene.glplot.mouseListener.enabled = false;
  plot.addEventListener("pointermove", (event) => { byId("reading").textContent = event.buttons ? "" : read(pointerAt(event)); });
  plot.addEventListener("pointerleave", () => { byId("reading").textContent = ""; });
  (function follow() { requestAnimationFrame(follow); refreshOverlay(); })();
  document.getElementById("view").dataset.ready = "";
}

// A click, as against the end of a drag.
function onClick(act) {
  let pressed = [0, 0];
  plot.addEventListener("pointerdown", (event) => { pressed = [event.clientX, event.clientY]; });
  plot.addEventListener("pointerup", (event) => {
    if (event.button === 0 && Math.hypot(event.clientX - pressed[0], event.clientY - pressed[1]) < 4) act(pointerAt(event));
  });
}
