const [chart, sheet, axis, corner, tip, tools, find] =
  ["chart", "sheet", "axis", "corner", "tip", "tools", "find"].map(id => document.getElementById(id));
const shapes = [...chart.querySelectorAll("[data-job]")];
const axisTitle = corner.textContent;
const mostZoom = 2 ** (axes.length - 1);
const widthOfFirstAxis = 700; // the pixels that the labels of axes[0] need
const narrowestLabel = 14; // pixels
const widths = shapes.map(shape => parseFloat(shape.style.width)).sort((a, b) => a - b);
const medianWidth = (widths[widths.length >> 1] ?? 100) / 100;
let zoom = 1;

const windowWidth = () => chart.clientWidth - corner.offsetWidth;

// drawAxis shows the marks that are in view. Where they are times of day, the corner names the day.
function drawAxis(marks, from, to) {
  const labels = [];
  let day = "";
  for (const mark of marks) {
    if (mark.at <= from && !mark.label.includes(":")) day = mark.label;
    if (mark.at < from || mark.at > to) continue;
    const label = document.createElement("span");
    label.style.left = mark.at + "%";
    label.textContent = mark.label;
    labels.push(label);
  }
  axis.replaceChildren(...labels);
  corner.textContent = axisTitle || (from > 0 ? day : "");
}

function redraw() {
  const width = windowWidth() * zoom;
  const level = Math.floor(Math.log2(width / widthOfFirstAxis));
  const marks = level < 0 ? axes[0].filter((_, i) => i % 2 ** -level === 0) : axes[Math.min(level, axes.length - 1)];
  const from = 100 * chart.scrollLeft / width;
  drawAxis(marks, from, from + 100 / zoom);
}

// zoomTo keeps the time in place that lies so many pixels from the left of the tracks' window.
function zoomTo(wanted, pivot = windowWidth() / 2) {
  const time = (chart.scrollLeft + pivot) / zoom;
  zoom = Math.min(Math.max(wanted, 1), mostZoom);
  sheet.style.width = `calc(var(--names) + ${zoom} * (100% - var(--names)))`;
  sheet.classList.toggle("crowded", medianWidth * windowWidth() * zoom < narrowestLabel);
  chart.scrollLeft = time * zoom - pivot;
  tip.hidden = true;
  redraw();
}

// describe returns the lines of a tip: the shape's row of its list, under that list's headings.
function describe(shape) {
  const lines = [];
  const row = shape.dataset.row && document.getElementById(shape.dataset.row);
  if (row) {
    const headings = row.closest("table").rows[0].cells;
    lines.push(shape.closest(".row").firstChild.textContent);
    for (const cell of row.cells) {
      if (cell.textContent) lines.push(headings[cell.cellIndex].textContent + ": " + cell.textContent);
    }
  }
  if (shape.dataset.tip) lines.push(shape.dataset.tip);
  return lines.join("\n");
}

function showTip(event) {
  const shape = event.target.closest(".track i");
  tip.hidden = !shape;
  if (!shape) return;
  tip.textContent = describe(shape);
  const gap = 14;
  tip.style.left = "0";
  const fitsRight = event.clientX + gap + tip.offsetWidth < document.documentElement.clientWidth;
  const fitsBelow = event.clientY + gap + tip.offsetHeight < document.documentElement.clientHeight;
  tip.style.left = Math.max(0, fitsRight ? event.clientX + gap : event.clientX - gap - tip.offsetWidth) + "px";
  tip.style.top = Math.max(0, fitsBelow ? event.clientY + gap : event.clientY - gap - tip.offsetHeight) + "px";
}

// follow fades all but the given jobs, and returns the first shape of any of them.
function follow(jobs) {
  chart.classList.toggle("following", jobs.size > 0);
  for (const shape of shapes) shape.classList.toggle("followed", jobs.has(shape.dataset.job));
  return shapes.find(shape => jobs.has(shape.dataset.job));
}

// findJobs follows the jobs with the name that was typed, or else those whose names contain it.
function findJobs() {
  const wanted = find.value.trim().toLowerCase();
  const matches = wanted ? shapes.filter(shape => shape.textContent.toLowerCase().includes(wanted)) : [];
  const exact = matches.filter(shape => shape.textContent.toLowerCase() === wanted);
  const first = follow(new Set((exact.length ? exact : matches).map(shape => shape.dataset.job)));
  first?.scrollIntoView({ block: "nearest", inline: "center" });
}

document.getElementById("zoom-in").addEventListener("click", () => zoomTo(zoom * 2));
document.getElementById("zoom-out").addEventListener("click", () => zoomTo(zoom / 2));
document.getElementById("zoom-all").addEventListener("click", () => zoomTo(1));
find.addEventListener("input", findJobs);
chart.addEventListener("wheel", event => {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  zoomTo(zoom * (event.deltaY < 0 ? 1.25 : 0.8), event.clientX - corner.getBoundingClientRect().right);
}, { passive: false });
chart.addEventListener("click", event => {
  const job = event.target.dataset.job;
  follow(new Set(job && !event.target.classList.contains("followed") ? [job] : []));
});
chart.addEventListener("mousemove", showTip);
chart.addEventListener("mouseleave", () => { tip.hidden = true; });
chart.addEventListener("scroll", redraw);
addEventListener("resize", () => zoomTo(zoom));
addEventListener("beforeprint", () => { zoomTo(1); drawAxis(axes[0], 0, 100); });
addEventListener("afterprint", redraw);
tools.hidden = false;
zoomTo(1);
